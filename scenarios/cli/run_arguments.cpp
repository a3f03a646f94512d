#include "scenarios/cli/run_arguments.hpp"

#include "native/launcher.hpp"
#include "scenarios/cli/option_values.hpp"

namespace parpath {
namespace {

constexpr std::int64_t max_simulated_ranks = 65536;
constexpr std::int64_t max_native_ranks = 256;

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
  options.weighting =
      static_cast<Weighting>(choice("--weight", given.weight, {"uniform", "slope"}));
  return options;
}

RankGrid parse_ranks(const std::string& text, std::int64_t most) {
  const std::string lower = lower_case(text);
  const auto factors = split(lower, 'x');
  const std::int64_t rows = parse_number<Rank>(factors.front()).value_or(0);
  const std::int64_t columns = factors.size() == 1 ? 1 : parse_number<Rank>(factors[1]).value_or(0);
  if (factors.size() > 2 || rows < 1 || columns < 1 || rows * columns > most) {
    throw bad_input("--ranks {}: expected N or ROWSxCOLUMNS, from 1 to {} in all", text, most);
  }
  return factors.size() == 1 ? RankGrid::of(static_cast<Rank>(rows))
                             : RankGrid{static_cast<Rank>(rows), static_cast<Rank>(columns)};
}

MachineChoice machine_choice(const RunArguments& given) {
  if (given.native && !given.platform.empty()) {
    throw bad_input("--native runs on this computer and --platform simulates another: give one");
  }
  MachineChoice machine;
  machine.native = given.native;
  if (!given.platform.empty()) machine.platform = given.platform;
  if (given.no_shortcuts) machine.shortcuts = Shortcuts::off;
  if (!given.ranks.empty()) {
    machine.grid = parse_ranks(given.ranks, given.native ? max_native_ranks : max_simulated_ranks);
  } else if (given.native) {
    machine.grid = RankGrid::of(native_core_count());
  }
  return machine;
}

void set_query(const RunArguments& given, Scenario& scenario) {
  for (const std::string& text : given.from) scenario.sources.push_back(Place::source(text));
  for (const std::string& text : given.to) scenario.targets.push_back(Place::target(text));
  scenario.reach = static_cast<Reach>(choice("--reach", given.reach, {"all", "any"}));
  if (!given.from.empty()) return;
  if (!given.terrain.empty()) {
    throw bad_input(
        "--from is missing: give a vertex number N, map coordinates X,Y or cell:ROW,COL");
  }
  // Across the built-in terrain, from the south-west to the north-east.
  scenario.sources = {Place::source("cell:300,40")};
  if (given.to.empty()) scenario.targets = {Place::target("cell:40,360")};
}

void set_partition(const RunArguments& given, Scenario& scenario) {
  const bool has_limits = !given.tile.empty() || !given.levels.empty();
  const std::string name = given.partition.empty() && has_limits ? "mfp" : given.partition;
  scenario.partition = static_cast<PartitionKind>(choice("--partition", name, {"block", "mfp"}));
  if (has_limits && scenario.partition != PartitionKind::mfp) {
    throw bad_input("--tile and --tile-levels belong to --partition mfp, not {}", name);
  }
  TilingLimits& limits = scenario.mfp;
  limits.tile_vertices = whole_number("--tile", given.tile, limits.tile_vertices, 1);
  limits.levels = whole_number("--tile-levels", given.levels, limits.levels, 1, 32);
}

}  // namespace

Scenario make_scenario(const RunArguments& given, const Installation& installation) {
  Scenario scenario;
  scenario.terrain = terrain_options(given, installation);
  scenario.machine = machine_choice(given);
  set_query(given, scenario);
  set_partition(given, scenario);

  choice("--algorithm", given.algorithm, {"auto", "lanthier"});
  choice("--queue", given.queue, {"heap"});
  choice("--termination", given.termination, {"safra"});
  scenario.settings = {whole_number("--poll-every", given.poll_every, 1, 1),
                       whole_number("--batch", given.batch, 1, 1)};
  scenario.baseline = given.baseline;
  scenario.verify = given.verify;
  return scenario;
}

}  // namespace parpath
