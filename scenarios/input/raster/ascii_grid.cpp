#include <algorithm>
#include <array>
#include <map>

#include "platforms/text/words.hpp"
#include "scenarios/input/raster/readers.hpp"
#include "scenarios/input/text/decimal_commas.hpp"
#include "scenarios/input/text/file_name.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {
namespace {

class Header {
 public:
  /// Leaves `lines` on the first line of values.
  Header(LineReader& lines, DecimalCommas& commas) : lines_(lines) {
    while (lines.require_line("any values"), is_ascii_grid_keyword(lower_case(lines.peek_word()))) {
      const std::string key = lower_case(lines.word());
      if (!entries_.try_emplace(key, commas.read(lines, lines.word(), "a number")).second) {
        throw lines.fault("the header gives {} twice", key);
      }
      lines.require_line_end();
    }
  }

  std::uint64_t count(const std::string& key) const {
    const double value = get(key);
    if (value < 1 || value >= 1e18 || value != std::floor(value)) {
      throw lines_.fault("the header's {} is {}, not a count", key, value);
    }
    return static_cast<std::uint64_t>(value);
  }

  double cell_size(const std::string& key) const {
    const double size = get(entries_.contains(key) ? key : "cellsize");
    if (!(size > 0)) throw lines_.fault("the header's cell size is {}; it must be above 0", size);
    return size;
  }

  /// The grid's west or south edge. A header may give the corner cell's centre instead.
  double edge(const std::string& axis) const {
    const std::string centre = axis + "llcenter";
    return entries_.contains(centre) ? get(centre) - cell_size("d" + axis) / 2
                                     : get(axis + "llcorner");
  }

  std::optional<double> nodata_value() const {
    return entries_.contains("nodata_value") ? std::optional(get("nodata_value")) : std::nullopt;
  }

 private:
  double get(const std::string& key) const {
    const auto found = entries_.find(key);
    if (found == entries_.end()) throw lines_.fault("the header has no {} before this line", key);
    return found->second;
  }

  const LineReader& lines_;
  std::map<std::string, double> entries_;
};

/// Files often print the header's nodata and the cells' to different numbers of digits.
bool is_nodata(double value, double marker) {
  return value == marker || (std::isnan(value) && std::isnan(marker)) ||
         (std::abs(marker) > 1e30 && std::abs(value / marker - 1) < 1e-5);
}

void read_values(LineReader& lines, DecimalCommas& commas, std::optional<double> marker,
                 Raster& raster) {
  const std::string promised =
      fmt::format("the {} x {} values that its header promises", raster.columns, raster.rows);
  for (CellId cell = 0; cell < raster.values.size(); ++cell) {
    if (lines.at_line_end()) lines.require_line("all " + promised);
    const double value = commas.read(lines, lines.word(), "a number");
    raster.set_value(cell, value, marker && is_nodata(value, *marker));
  }
  if (!lines.at_line_end() || lines.next_line()) {
    throw lines.fault("the file goes on after {}", promised);
  }
}

}  // namespace

bool is_ascii_grid_keyword(std::string_view word) {
  constexpr std::array<std::string_view, 10> keywords{
      "ncols",     "nrows",    "xllcorner", "yllcorner", "xllcenter",
      "yllcenter", "cellsize", "dx",        "dy",        "nodata_value"};
  return std::ranges::find(keywords, word) != keywords.end();
}

Raster read_ascii_grid(const std::filesystem::path& path) {
  const std::string text = as_utf8(read_contents(path), path);
  LineReader lines(text, path, "#");
  DecimalCommas commas;
  const Header header(lines, commas);
  const std::uint64_t columns = header.count("ncols");
  const std::uint64_t rows = header.count("nrows");
  lines.require_room(columns, 2, "columns");
  lines.require_room(rows, 2 * columns, fmt::format("rows of {} values", columns));

  Raster raster;
  raster.path = path;
  raster.set_size(columns, rows);
  raster.values.resize(raster.cell_count());
  const double height = header.cell_size("dy");
  raster.transform = {
      header.edge("x"), header.cell_size("dx"), 0, header.edge("y") + height * raster.rows, 0,
      -height};
  read_values(lines, commas, header.nodata_value(), raster);
  if (const auto prj = file_beside(path, ".prj")) {
    raster.frame = MapFrame(std::string(trim(as_utf8(read_contents(*prj), *prj))), *prj);
  }
  commas.conclude(raster.notes);
  return raster;
}

}  // namespace parpath
