#include "scenarios/query/single_source/distances_file.hpp"

#include "algorithms/job/files.hpp"
#include "scenarios/query/files/map_raster.hpp"
#include "scenarios/query/files/npy.hpp"
#include "scenarios/query/files/place_fields.hpp"

namespace parpath {
namespace {

enum class Format { geotiff, csv, ply, npy };

constexpr double nodata = std::numeric_limits<double>::quiet_NaN();

Format format_for(const std::filesystem::path& path) {
  const std::string extension = extension_of(path);
  if (is_geotiff_name(path)) return Format::geotiff;
  if (extension == ".csv") return Format::csv;
  if (extension == ".npy") return Format::npy;
  if (extension == ".ply") return Format::ply;
  throw bad_input("--distances-out {}: the name must end in .tif, .csv, .ply or .npy",
                  path.string());
}

/// NaN where a site was not reached.
struct SiteValues {
  SiteValues(const Input& input, const Field& field) {
    for (SiteId site = 0; site < input.facts.sites; ++site) {
      const std::uint32_t node = index_of(input.node_of(site));
      distances.push_back(field.costs[node] == unreached ? nodata : field.costs[node]);
      sources.push_back(field.costs[node] == unreached ? nodata : field.nearest_source(node));
    }
  }

  std::vector<double> distances;
  std::vector<double> sources;
};

void write_csv(const Input& input, const SiteValues& values, FileWriter& file) {
  file.write(fmt::format("{},distance,source\n", place_columns));
  for (SiteId site = 0; site < input.facts.sites; ++site) {
    const std::string place = place_fields(input, input.node_of(site));
    file.write(
        std::isnan(values.distances[site])
            ? place + ",,\n"
            : fmt::format("{},{},{}\n", place, values.distances[site], values.sources[site]));
  }
}

// PLY readers differ on NaN, so an unreached vertex has the distance -1.
void write_ply(const Input& input, const SiteValues& values, FileWriter& file) {
  file.write(
      fmt::format("ply\nformat ascii 1.0\n{}element vertex {}\nproperty double x\nproperty double "
                  "y\nproperty double z\n"
                  "property double distance\nproperty int source\nelement face {}\nproperty list "
                  "uchar int vertex_indices\nend_header\n",
                  input.frame.is_known() ? "comment crs: " + input.frame.wkt() + "\n" : "",
                  input.facts.sites, input.faces().size()));
  for (SiteId site = 0; site < input.facts.sites; ++site) {
    Point at = input.site_points()[site];
    if (input.facts.kind == GraphKind::terrain) at.z /= input.frame.metres_up_per_unit();
    const bool is_reached = !std::isnan(values.distances[site]);
    file.write(fmt::format("{} {} {} {} {}\n", at.x, at.y, at.z,
                           is_reached ? values.distances[site] : -1,
                           is_reached ? values.sources[site] : 0));
  }
  for (const Triangle& face : input.faces())
    file.write(fmt::format("3 {}\n", fmt::join(face, " ")));
}

/// On the input's grid if it has one, and else in the order of its vertices or nodes.
void write_npy(const Input& input, const SiteValues& values, FileWriter& file) {
  std::vector<double> distances =
      input.grid ? input.on_grid(values.distances, true) : values.distances;
  std::ranges::replace_if(
      distances, [](double distance) { return std::isnan(distance); }, unreached);
  file.write(input.grid ? npy_header({input.grid->rows, input.grid->columns})
                        : npy_header({distances.size()}));
  file.write(std::as_bytes(std::span(distances)));
}

/// Straight from the field, as a copy of a large raster would double the memory.
std::array<NamedBand, 2> bands_of_cells(const Input& input, const Field& field) {
  const auto band = [&](const char* name, auto value_at) {
    return NamedBand{name, [&input, &field, value_at](std::uint32_t row, std::span<double> cells) {
                       std::uint32_t node = index_of(input.first_node_in_row(row));
                       for (double& cell : cells) {
                         cell = field.costs[node] == unreached ? nodata : value_at(node);
                         ++node;
                       }
                     }};
  };
  return {
      band("distance", [&field](std::uint32_t node) { return field.costs[node]; }),
      band("nearest source", [&field](std::uint32_t node) { return field.nearest_source(node); })};
}

}  // namespace

void check_distances_format(const std::filesystem::path& path, const Input& input) {
  const Format format = format_for(path);
  if (format == Format::geotiff && !input.grid) {
    throw bad_input("--distances-out {}: {} is no raster; write a .csv or a .ply", path.string(),
                    input.facts.file);
  }
  if (format == Format::ply && !input.has_map()) {
    throw bad_input("--distances-out {}: {} has no coordinates; write a .csv", path.string(),
                    input.facts.file);
  }
}

void write_distances(const std::filesystem::path& path, const Input& input, const Field& field,
                     std::vector<std::string>& notes) {
  const Format format = format_for(path);
  if (format == Format::geotiff && input.facts.kind == GraphKind::raster)
    return write_geotiff(path, input, bands_of_cells(input, field), notes);
  const SiteValues values(input, field);
  if (format != Format::geotiff) {
    FileWriter file(path);
    if (format == Format::csv) write_csv(input, values, file);
    if (format == Format::ply) write_ply(input, values, file);
    if (format == Format::npy) write_npy(input, values, file);
    return file.commit();
  }
  write_geotiff(path, input,
                std::array{band_of("distance", input.on_grid(values.distances, true)),
                           band_of("nearest source", input.on_grid(values.sources, false))},
                notes);
  if (input.facts.sites + input.facts.nodata_cells <
      std::uint64_t{input.grid->rows} * input.grid->columns) {
    notes.push_back(path.filename().string() +
                    " is interpolated between the vertices of the simplified terrain");
  }
}

}  // namespace parpath
