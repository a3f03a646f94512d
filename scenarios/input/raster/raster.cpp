#include "scenarios/input/raster/raster.hpp"

#include <algorithm>

#include "algorithms/support/errors.hpp"
#include "algorithms/support/ids.hpp"
#include "platforms/text/numbers.hpp"
#include "scenarios/input/raster/readers.hpp"
#include "scenarios/input/text/file_name.hpp"
#include "scenarios/support/memory.hpp"

namespace parpath {
namespace {

double determinant(const std::array<double, 6>& transform) {
  return transform[1] * transform[5] - transform[2] * transform[4];
}

/// Cells under 20 cm wide, all within 400 m of the map's origin, are far likelier to be degrees.
/// Up to 1 they may be, unless the grid starts at 0, as made-up ones do.
void guess_frame(Raster& raster) {
  const double cell = std::sqrt(std::abs(determinant(raster.transform)));
  if (cell > 1 || (cell >= 0.2 && raster.transform[0] == 0)) return;
  const MapFrame degrees("EPSG:4326", "PROJ");
  if (!degrees.can_hold(raster.extent())) return;
  if (cell < 0.2) raster.frame = degrees;
  raster.notes.push_back(
      fmt::format("{} names no coordinate system; its cells of {:g} are taken for {} (--crs none "
                  "or --crs EPSG:4326 decides)",
                  raster.path.filename().string(), cell,
                  cell < 0.2 ? "degrees on WGS 84" : "plain lengths, not degrees"));
}

void settle_frame(Raster& raster, const std::string& crs) {
  const std::string name = raster.path.filename();
  if (!crs.empty()) {
    raster.frame = crs == "none" ? MapFrame() : MapFrame(crs, "--crs");
  } else if (!raster.frame.is_known()) {
    guess_frame(raster);
  }
  if (raster.frame.can_hold(raster.extent())) return;

  const Box box = raster.extent();
  const std::string cause = fmt::format("x {:g} to {:g} and y {:g} to {:g} cannot be degrees",
                                        box.west, box.east, box.south, box.north);
  if (!crs.empty()) throw bad_input("--crs {}: {}: {}", crs, raster.path.string(), cause);
  raster.frame = MapFrame();
  raster.notes.push_back(name + " claims degrees, but " + cause + "; they are taken as lengths");
}

/// Files that forget to declare their nodata would get shafts or spikes kilometres long. The
/// greatest numbers of 16 bits are ordinary where others exceed them.
void find_doubtful_nodata(Raster& raster) {
  double greatest = 0;
  for (const double value : raster.values) greatest = value > greatest ? value : greatest;
  const double top_mark = greatest == 32767 || greatest == 65535 ? greatest : -9999;
  const auto found = std::ranges::find_if(raster.values, [&](double value) {
    return (value <= -9999 &&
            (value == -9999 || value == -32767 || value == -32768 || value <= -99999)) ||
           value == top_mark || value > 1e30;
  });
  if (found != raster.values.end())
    raster.doubtful_nodata = {found - raster.values.begin(), *found};
}

void settle_values(Raster& raster, const NodataOptions& nodata) {
  for (const std::string& word : nodata.marks) {
    if (const auto mark = parse_number<double>(word); mark && !raster.mark_as_nodata(*mark))
      raster.notes.push_back(fmt::format("--nodata {}: no cell with data in {} has that value",
                                         word, raster.path.filename().string()));
  }
  if (!nodata.is_complete) find_doubtful_nodata(raster);
  if (!std::isnormal(raster.scale) || !std::isfinite(raster.offset))
    throw bad_input("{}: its values have a scale of {} and an offset of {}", raster.path.string(),
                    raster.scale, raster.offset);
  for (double& value : raster.values) value = value * raster.scale + raster.offset;
}

}  // namespace

Point Raster::flat_centre(CellId cell) const {
  const std::uint32_t row = cell / columns;
  const double down = row + 0.5;
  const double across = cell % columns + 0.5;
  return {transform[0] + across * transform[1] + down * transform[2],
          transform[3] + across * transform[4] + down * transform[5], 0};
}

Point Raster::centre(CellId cell) const {
  const Point flat = flat_centre(cell);
  return {flat.x, flat.y, values[cell]};
}

std::array<Point, 3> Raster::in_grid(const Triangle& cells) const {
  std::array<Point, 3> corners;
  std::ranges::transform(cells, corners.begin(),
                         [&](CellId cell) { return parpath::in_grid(*this, cell, values[cell]); });
  return corners;
}

Point Raster::in_grid(double x, double y) const {
  const double east = x - transform[0];
  const double north = y - transform[3];
  return {(east * transform[5] - north * transform[2]) / determinant(transform) - 0.5,
          (north * transform[1] - east * transform[4]) / determinant(transform) - 0.5, 0};
}

Box Raster::extent() const {
  return bounding_box(std::array{centre(0), centre(columns - 1), centre(cell(rows - 1, 0)),
                                 centre(cell(rows - 1, columns - 1))});
}

std::optional<CellId> Raster::cell_at(double x, double y) const {
  const auto [across, down, z] = in_grid(x, y) + Point{0.5, 0.5, 0};
  if (across < 0 || across > columns || down < 0 || down > rows) return std::nullopt;
  return cell(std::min(static_cast<std::uint32_t>(down), rows - 1),
              std::min(static_cast<std::uint32_t>(across), columns - 1));
}

CellId Raster::locate(const Place& place) const {
  std::optional<CellId> found;
  std::string range;
  if (const auto* numbered = std::get_if<Numbered>(&place.where)) {
    if (numbered->number < values.size()) found = numbered->number;
    range = fmt::format("cells are numbered 0 to {}, row by row", values.size() - 1);
  } else if (const auto* address = std::get_if<CellAddress>(&place.where)) {
    if (address->row < rows && address->column < columns) {
      found = address->row * columns + address->column;
    }
    range = fmt::format("rows are 0 to {} and columns 0 to {}", rows - 1, columns - 1);
  } else {
    if (!place.is_on_map()) throw not_a_place(place);
    const Box box = extent();
    const auto [x, y, z] = point_in(place, frame, box, path);
    found = cell_at(x, y);
    range = fmt::format("cells lie from x {:.10g} to {:.10g} and y {:.10g} to {:.10g}", box.west,
                        box.east, box.south, box.north);
    if (!found) range += hint_for(place, frame, box);
  }
  if (!found)
    throw bad_input("{} is off the map of {}, whose {}", place.name, path.string(), range);
  if (!has_data(*found)) {
    throw bad_input("{} is on nodata or a barrier in {}, at cell:{},{}", place.name, path.string(),
                    *found / columns, *found % columns);
  }
  return *found;
}

void Raster::set_size(std::uint64_t column_count, std::uint64_t row_count) {
  const double cells = static_cast<double>(column_count) * static_cast<double>(row_count);
  const std::string size =
      fmt::format("{}: a raster of {} x {} cells", path.string(), column_count, row_count);
  if (cells == 0 || cells > max_node_count) {
    throw bad_input("{} is outside the limits of 1 to {} cells", size, max_node_count);
  }
  require_memory(cells * sizeof(double), size);
  columns = static_cast<std::uint32_t>(column_count);
  rows = static_cast<std::uint32_t>(row_count);
}

bool Raster::mark_as_nodata(double mark) {
  bool is_found = std::isnan(mark) && std::exchange(first_undeclared_nan, std::nullopt);
  for (CellId cell = 0; cell < values.size(); ++cell) {
    if (!has_data(cell) || !is_nodata(values[cell], mark)) continue;
    set_value(cell, 0, true);
    is_found = true;
  }
  return is_found;
}

Error Raster::undeclared_nodata() const {
  const auto [cell, stored] = doubtful_nodata.value();
  return bad_input(
      "{0}: cell:{1},{2} is {3:g}, which looks like nodata that the file does not declare; give "
      "--nodata {3:g} if it is, or --nodata none",
      path.string(), cell / columns, cell % columns, stored);
}

void Raster::note_other_bands() {
  if (band_count == 1) return;
  notes.push_back(fmt::format("{} has {} bands{}; the first is used", path.filename().string(),
                              band_count, green_and_blue.empty() ? "" : ", like an RGB picture"));
}

std::string Raster::numbering() const {
  return fmt::format(
      "cell:ROW,COL from cell:0,0 at the top left to cell:{},{}, or numbered row by row from 0",
      rows - 1, columns - 1);
}

Raster read_raster(const std::filesystem::path& path, const std::string& crs,
                   const NodataOptions& nodata) {
  std::vector<std::string> words = nodata.marks;
  std::erase_if(words,
                [](const std::string& word) { return parse_number<double>(word).has_value(); });
  const bool is_text = is_ascii_grid_keyword(first_word_of(path));
  if (!is_text && !words.empty())
    throw bad_input("--nodata {}: expected a number, as {} holds no words", words[0],
                    path.string());
  Raster raster = is_text ? read_ascii_grid(path, words) : read_with_gdal(path);
  settle_values(raster, nodata);
  const auto is_finite = [](double value) { return std::isfinite(value); };
  if (!std::ranges::all_of(raster.transform, is_finite) ||
      !std::isnormal(determinant(raster.transform))) {
    throw bad_input("{}: its cells have no area on the map", path.string());
  }
  settle_frame(raster, crs);
  return raster;
}

}  // namespace parpath
