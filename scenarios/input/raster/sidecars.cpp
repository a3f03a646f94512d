#include "scenarios/input/raster/sidecars.hpp"

#include <pugixml.hpp>

#include "platforms/text/words.hpp"
#include "scenarios/input/raster/readers.hpp"
#include "scenarios/input/text/file_name.hpp"
#include "scenarios/input/text/line_reader.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {
namespace {

// As in GDAL, what it says overrides the raster's own files.
void read_aux_xml(const std::filesystem::path& path, Raster& raster) {
  const std::string text = as_utf8(read_contents(path), path);
  pugi::xml_document document;
  if (const auto parsed =
          document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
      !parsed)
    throw bad_input("{}: byte {}: not well-formed XML", path.string(), parsed.offset);

  const pugi::xml_node dataset = document.child("PAMDataset");
  const pugi::xml_node band = dataset.find_child_by_attribute("PAMRasterBand", "band", "1");
  const auto number = [&](const char* name) {
    const std::string_view word = trim(band.child_value(name));
    const auto value = parse_number<double>(word);
    if (!value && !word.empty())
      throw bad_input("{}: its {} is {}, not a number", path.string(), name, quote(word));
    return value;
  };
  raster.scale *= number("Scale").value_or(1);
  raster.offset = number("Offset").value_or(0);
  if (const auto mark = number("NoDataValue")) raster.mark_as_nodata(*mark);
  if (!band.child("UnitType").empty()) raster.value_unit = band.child_value("UnitType");
  if (const std::string system(trim(dataset.child_value("SRS"))); !system.empty())
    raster.frame = MapFrame(system, path);
}

}  // namespace

void read_height_unit(const std::filesystem::path& prj, Raster& raster) {
  const std::string text = as_utf8(read_contents(prj), prj);
  for (LineReader lines(text, prj); lines.next_line();) {
    if (lower_case(lines.word()) != "zunits") continue;
    const std::string unit = lower_case(lines.word());
    // A number is how many units make a metre.
    if (const auto count = parse_number<double>(unit)) {
      if (!std::isnormal(*count) || *count < 0) throw lines.unexpected("a number above 0", unit);
      raster.metres_per_value = 1 / *count;
    } else if (unit != "no") {
      raster.value_unit = unit;
    }
  }
}

std::vector<std::filesystem::path> sidecars_of(const std::filesystem::path& grid) {
  std::vector<std::filesystem::path> files;
  if (const auto prj = file_beside(grid, ".prj")) files.push_back(*prj);
  for (const std::string& name : {grid.string(), without_gz(grid).string()}) {
    if (!std::filesystem::exists(name + ".aux.xml")) continue;
    files.emplace_back(name + ".aux.xml");
    break;
  }
  return files;
}

void read_sidecars(Raster& raster) {
  for (const std::filesystem::path& file : sidecars_of(raster.path)) {
    if (file.extension() == ".xml") {
      read_aux_xml(file, raster);
    } else {
      raster.frame = MapFrame(std::string(trim(as_utf8(read_contents(file), file))), file);
      read_height_unit(file, raster);
    }
  }
}

}  // namespace parpath
