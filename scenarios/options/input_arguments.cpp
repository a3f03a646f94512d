#include "scenarios/generate/generators.hpp"
#include "scenarios/options/option_values.hpp"
#include "scenarios/options/run_arguments.hpp"

namespace parpath {
namespace {

CostRules cost_rules(const RunArguments& given) {
  CostRules rules{given.reclass, {}};
  for (const std::string& text : given.barrier) {
    const auto value = parse_number<double>(text);
    if (!value) throw bad_input("--barrier {}: expected one of the raster's values", text);
    rules.barriers.push_back(*value);
  }
  return rules;
}

void set_weighting(const RunArguments& given, TerrainOptions& options) {
  const auto* named = std::ranges::find(
      weighting_names, given.weight.empty() ? "uniform" : lower_case(given.weight));
  options.weighting = static_cast<Weighting>(named - weighting_names.begin());
  if (options.weighting != Weighting::raster) return;
  if (!std::filesystem::exists(given.weight)) {
    throw bad_input("--weight {}: choose from {}, or name a raster that exists", given.weight,
                    fmt::join(weighting_names, ", "));
  }
  options.weight_file = given.weight;
  options.weight_rules = cost_rules(given);
}

TerrainOptions terrain_options(const RunArguments& given, const Installation& installation) {
  TerrainOptions options;
  options.file = given.terrain.empty() ? installation.terrain().string() : given.terrain;
  options.crs = given.crs;
  if (!given.vertices.empty()) options.vertices = whole_number("--vertices", given.vertices, 0, 3);
  options.steiner.per_edge =
      whole_number("--steiner", given.steiner, options.steiner.per_edge, 0, max_points_per_edge);
  if (!given.steiner_interval.empty()) {
    if (!given.steiner.empty()) throw bad_input("give --steiner or --steiner-interval, not both");
    options.steiner.interval = positive_number("--steiner-interval", given.steiner_interval);
  }
  set_weighting(given, options);
  return options;
}

/// Refuses each option of the group that was given, as it would have no effect.
void refuse_group(const RunArguments& given, std::string_view group,
                  std::string_view belongs_with) {
  for (const RunOption& option : run_options()) {
    if (option.group == group && option.is_given_in(given))
      throw bad_input("--{} goes with {}", option.name, belongs_with);
  }
}

}  // namespace

InputOptions input_options(RunArguments given, const Installation& installation) {
  if (!given.load.empty() && given.graph.empty()) {
    if (!(given.terrain + given.cost + given.columns + given.coordinates + given.format).empty() ||
        given.undirected)
      throw bad_input(
          "--load brings its own network; options of the input go only with that --graph");
    given.graph = given.load;
  }
  const std::array files{given.terrain, given.cost, given.graph};
  if (std::ranges::count(files, "") < 2)
    throw bad_input("give only one of --terrain, --cost and --graph");
  if (given.graph.empty()) refuse_group(given, "Network", "--graph");
  if (given.cost.empty() && !given.radius.empty()) throw bad_input("--radius goes with --cost");
  if (!given.graph.empty() || !given.cost.empty()) refuse_group(given, "Terrain", "--terrain");
  if (is_generated(given.cost) && !given.crs.empty())
    throw bad_input("--crs: a generated raster is not a place on Earth");

  if (!given.cost.empty())
    return CostOptions{given.cost, given.crs, whole_number("--radius", given.radius, 1, 0, 2),
                       cost_rules(given)};
  if (given.graph.empty()) {
    TerrainOptions terrain = terrain_options(given, installation);
    if (terrain.weighting != Weighting::raster)
      refuse_group(given, "Cost raster", "--cost or --weight RASTER");
    return terrain;
  }
  refuse_group(given, "Cost raster", "--cost or --weight RASTER");
  const auto format =
      choice("--format", given.format,
             std::array<std::string_view, 5>{"auto", "dimacs", "matrix-market", "metis", "edges"});
  return NetworkOptions{
      given.graph,   given.crs,        static_cast<NetworkFormat>(format),  given.coordinates,
      given.columns, given.undirected, given.command == Command::all_pairs, given.load,
      given.update};
}

}  // namespace parpath
