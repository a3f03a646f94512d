#include "scenarios/input/load_input.hpp"

#include "scenarios/input/cost/cost_input.hpp"
#include "scenarios/input/network/network_input.hpp"
#include "scenarios/input/terrain/terrain_input.hpp"
#include "scenarios/input/text/file_name.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {

std::unique_ptr<Input> load_input(const InputOptions& options, const Places& places) {
  std::vector<Place> named = places.sources;
  named.insert(named.end(), places.targets.begin(), places.targets.end());
  std::erase_if(
      named, [](const Place& place) { return std::holds_alternative<RandomPlace>(place.where); });
  return std::visit(
      [&](const auto& of_its_kind) { return load_input(of_its_kind, std::span(named)); }, options);
}

std::vector<std::filesystem::path> input_files(const InputOptions& options) {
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

std::vector<std::string> input_checksums(const InputOptions& options) {
  std::vector<std::string> checksums;
  for (const auto& file : input_files(options)) checksums.push_back(checksum_of(file));
  return checksums;
}

}  // namespace parpath
