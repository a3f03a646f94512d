#include "scenarios/query/files/path_file.hpp"

#include "scenarios/query/files/place_fields.hpp"
#include "scenarios/support/output_file.hpp"

namespace parpath {
namespace {

/// GDAL's name for the format; null for CSV.
const char* driver_for(const std::filesystem::path& path) {
  const std::string extension = extension_of(path);
  if (extension == ".geojson" || extension == ".json") return "GeoJSON";
  if (extension == ".gpkg") return "GPKG";
  if (extension == ".csv") return nullptr;
  throw bad_input("--path-out {}: the name must end in .geojson, .gpkg or .csv", path.string());
}

std::string as_csv(const Input& input, std::span<const FoundPath> paths,
                   std::string_view numbered) {
  std::string text = fmt::format("{},step,{},cost\n", numbered, place_columns);
  for (const FoundPath& path : paths) {
    for (std::size_t step = 0; step < path.steps.size(); ++step) {
      text += fmt::format("{},{},{},{}\n", path.number, step,
                          place_fields(input, path.steps[step].node), path.costs_so_far[step]);
    }
  }
  return text;
}

}  // namespace

void check_path_format(const std::filesystem::path& path, const Input& input) {
  if (driver_for(path) != nullptr && !input.has_map()) {
    throw bad_input("--path-out {}: {} has no coordinates; write a .csv, or give --coordinates",
                    path.string(), input.facts.file);
  }
}

bool lists_each_step(const std::filesystem::path& path) {
  return driver_for(path) == nullptr;
}

void write_paths(const std::filesystem::path& path, const Input& input,
                 std::span<const FoundPath> paths, std::vector<std::string>& notes,
                 std::string_view numbered) {
  if (lists_each_step(path)) return write_file(path, as_csv(input, paths, numbered));
  std::vector<MapPath> lines;
  for (const FoundPath& found : paths) {
    MapPath& line = lines.emplace_back(
        MapPath{found.steps.front().name, found.steps.back().name, found.cost, {}});
    for (const ResolvedPlace& step : found.steps) line.points.push_back(step.at.value());
  }
  write_path_layer(path, input, std::move(lines), notes);
}

void write_path_layer(const std::filesystem::path& path, const Input& input,
                      std::vector<MapPath> lines, std::vector<std::string>& notes) {
  const char* driver = driver_for(path);
  // GeoJSON's heights are metres, whatever the input's system; a GeoPackage's are in that system.
  const bool is_geojson = std::string_view(driver) == "GeoJSON";
  const double height_unit = is_geojson ? 1 : input.frame.metres_up_per_unit();
  for (MapPath& line : lines) {
    for (Point& point : line.points) point.z /= height_unit;
  }
  const bool with_heights = input.facts.kind == GraphKind::terrain;
  write_file(path, gis().encode_paths(driver,
                                      is_geojson ? input.frame.horizontal_wkt() : input.frame.wkt(),
                                      lines, with_heights));
  if (!input.frame.is_known() && is_geojson) {
    notes.emplace_back(
        "the input has no coordinate system, and GIS tools take GeoJSON for degrees; give --crs, "
        "or write a .gpkg");
  }
}

}  // namespace parpath
