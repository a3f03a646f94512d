#include "scenarios/output/csv.hpp"
#include "scenarios/output/map_files.hpp"

namespace parpath {
namespace {

/// GDAL's name for the format; null for CSV.
const char* driver_for(const std::filesystem::path& path) {
  const std::string extension = lower_case(path.extension().string());
  if (extension == ".geojson" || extension == ".json") return "GeoJSON";
  if (extension == ".gpkg") return "GPKG";
  if (extension == ".csv") return nullptr;
  throw bad_input("--path-out {}: the name must end in .geojson, .gpkg or .csv", path.string());
}

std::string as_csv(const Input& input, const Result& result) {
  std::string text = fmt::format("target,step,{},cost\n", place_columns);
  for (std::size_t target = 0; target < result.targets.size(); ++target) {
    const auto& path = result.targets[target].path;
    for (std::size_t step = 0; step < path.size(); ++step) {
      text += fmt::format("{},{},{},{}\n", target + 1, step, place_fields(input, path[step].node),
                          result.field.value().costs[index_of(path[step].node)]);
    }
  }
  return text;
}

}  // namespace

void check_path_format(const std::filesystem::path& path, const Input& input) {
  if (driver_for(path) != nullptr && input.site_points().empty()) {
    throw bad_input("--path-out {}: {} has no coordinates; write a .csv, or give --coordinates",
                    path.string(), input.facts.file);
  }
}

void write_paths(const std::filesystem::path& path, const Prepared& prepared, Result& result) {
  const Input& input = prepared.input();
  const char* driver = driver_for(path);
  if (driver == nullptr) return write_file(path, as_csv(input, result));

  std::vector<MapPath> lines;
  for (const TargetResult& target : result.targets) {
    if (!target.cost) continue;
    MapPath& line =
        lines.emplace_back(MapPath{target.path.front().name, target.place.name, *target.cost, {}});
    for (const ResolvedPlace& step : target.path) line.points.push_back(step.at.value());
  }
  const bool with_heights = input.facts.kind == GraphKind::terrain;
  write_file(path, gis().encode_paths(driver, input.frame.wkt(), lines, with_heights));
  if (!input.frame.is_known() && std::string_view(driver) == "GeoJSON") {
    result.notes.emplace_back(
        "the input has no coordinate system, and GIS tools take GeoJSON for degrees; give --crs, "
        "or write a .gpkg");
  }
}

}  // namespace parpath
