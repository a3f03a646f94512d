#include "scenarios/input/load_input.hpp"

#include "scenarios/input/cost/cost_input.hpp"
#include "scenarios/input/network/network_input.hpp"
#include "scenarios/input/place_file.hpp"
#include "scenarios/input/raster/sidecars.hpp"
#include "scenarios/input/terrain/file_format.hpp"
#include "scenarios/input/terrain/terrain_input.hpp"
#include "scenarios/input/text/file_name.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {
namespace {

/// Of a file that may be a raster, or a mesh, or missing.
std::vector<std::filesystem::path> parts_of_raster(const std::filesystem::path& file) {
  if (file.empty() || is_generated(file) || !exists(file)) return {};
  const FileFormat format = recognise_format(file);
  if (format == FileFormat::ascii_grid) return sidecars_of(file);
  if (format != FileFormat::other) return {};
  const std::vector<std::string> names = gis().files_of(file);
  return {names.begin(), names.end()};
}

}  // namespace

std::unique_ptr<Input> load_input(const InputOptions& options, const Places& places) {
  std::vector<Place> named = places.sources;
  named.insert(named.end(), places.targets.begin(), places.targets.end());
  std::erase_if(
      named, [](const Place& place) { return std::holds_alternative<RandomPlace>(place.where); });
  return std::visit(
      [&](const auto& of_its_kind) { return load_input(of_its_kind, std::span(named)); }, options);
}

std::vector<std::filesystem::path> named_files(const InputOptions& options) {
  std::vector<std::filesystem::path> files;
  const auto add = [&](const std::filesystem::path& file) {
    if (file.empty() || is_generated(file)) return;
    files.push_back(file);
    if (const auto beside = file_beside(file, ".prj")) files.push_back(*beside);
  };
  std::visit([&](const auto& of_its_kind) { add(of_its_kind.file); }, options);
  if (const auto* terrain = std::get_if<TerrainOptions>(&options)) {
    add(terrain->weight_file);
    add(terrain->weight_rules.reclass);
  } else if (const auto* costs = std::get_if<CostOptions>(&options)) {
    add(costs->rules.reclass);
  } else {
    const auto& network = std::get<NetworkOptions>(options);
    add(coordinates_file(network).value_or(""));
    if (network.solution != network.file) add(network.solution);
    add(network.changes);
  }
  return files;
}

std::vector<std::filesystem::path> companion_files(const InputOptions& options) {
  std::vector<std::filesystem::path> files;
  if (const auto* terrain = std::get_if<TerrainOptions>(&options)) {
    files = parts_of_raster(terrain->file);
    std::ranges::copy(parts_of_raster(terrain->weight_file), std::back_inserter(files));
  } else if (const auto* costs = std::get_if<CostOptions>(&options)) {
    files = parts_of_raster(costs->file);
  } else if (const auto& network = std::get<NetworkOptions>(options); is_line_layer(network)) {
    std::ranges::copy(gis().files_of(network.file), std::back_inserter(files));
  }
  for (const std::filesystem::path& named : named_files(options)) {
    std::error_code absent;
    std::erase_if(files, [&](const auto& file) { return equivalent(file, named, absent); });
  }
  return files;
}

std::vector<std::filesystem::path> input_files(const InputOptions& options) {
  std::vector<std::filesystem::path> files = named_files(options);
  std::ranges::copy(companion_files(options), std::back_inserter(files));
  return files;
}

std::vector<std::filesystem::path> companion_files(const Scenario& scenario) {
  std::vector<std::filesystem::path> files = companion_files(scenario.input);
  std::ranges::copy(place_files(places_of(scenario.query)), std::back_inserter(files));
  return files;
}

std::vector<std::filesystem::path> input_files(const Scenario& scenario) {
  std::vector<std::filesystem::path> files = named_files(scenario.input);
  std::ranges::copy(companion_files(scenario), std::back_inserter(files));
  return files;
}

std::vector<std::string> checksums_of(std::span<const std::filesystem::path> files) {
  std::vector<std::string> checksums;
  for (const auto& file : files) checksums.push_back(checksum_of(file));
  return checksums;
}

}  // namespace parpath
