#include "scenarios/options/run_arguments.hpp"

#include "native/launcher.hpp"
#include "scenarios/options/option_values.hpp"
#include "scenarios/options/search_arguments.hpp"

namespace parpath {
namespace {

constexpr std::int64_t max_ranks = 65536;
constexpr std::int64_t max_ranks_here = 256;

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

void refuse_other_machines_options(const RunArguments& given) {
  if (given.native && !given.platform.empty())
    throw bad_input("--native runs on this computer and --platform simulates another: give one");
  for (const char* name : {"transport", "hostfile", "mpi-arg"}) {
    if (!given.native && option_named(name)->is_given_in(given))
      throw bad_input("--{} is for real ranks: add --native", name);
  }
  for (const char* name : {"seed", "budget", "trace", "diagnose", "causality-out"}) {
    if (given.native && option_named(name)->is_given_in(given))
      throw bad_input(
          "--{} needs the simulator; to study a real run there, use --record and replay", name);
  }
}

MachineChoice machine_choice(const RunArguments& given) {
  refuse_other_machines_options(given);
  MachineChoice machine;
  machine.native = given.native;
  machine.launch = launch_in(given);
  const bool is_here = given.native && given.hostfile.empty() && !given.is_started_by_hand;
  if (!given.hostfile.empty() && given.ranks.empty()) throw bad_input("--hostfile needs --ranks");
  if (!given.platform.empty()) machine.platform = given.platform;
  machine.seed = whole_number("--seed", given.seed, 0, 0);
  if (!given.budget.empty()) {
    machine.budget_s = std::min(duration("--budget", given.budget), in_seconds(longest_time));
    if (machine.budget_s == 0)
      throw bad_input("--budget {}: expected a time above 0", given.budget);
  }
  if (given.no_shortcuts) machine.shortcuts = Shortcuts::off;
  if (!given.ranks.empty()) {
    machine.grid = parse_ranks(given.ranks, is_here ? max_ranks_here : max_ranks);
  } else if (given.native) {
    machine.grid = RankGrid::of(native_core_count());
  }
  machine.alterations = alterations_in(given, machine.grid.count());
  for (const RunOption& option : run_options()) {
    if (option.group == std::string_view(what_if_group) && option.is_given_in(given))
      machine.what_if += fmt::format("{}--{} {}", machine.what_if.empty() ? "" : " ", option.name,
                                     option.words_in(given)[0]);
  }
  return machine;
}

void set_query(const RunArguments& given, Scenario& scenario) {
  for (const std::string& text : given.from) scenario.sources.push_back(Place::source(text));
  for (const std::string& text : given.to) scenario.targets.push_back(Place::target(text));
  scenario.reach = static_cast<Reach>(choice("--reach", given.reach, reach_names));
  if (!given.distances_out.empty()) {
    if (scenario.reach == Reach::any)
      throw bad_input("--distances-out searches everywhere, so it takes no --reach any");
    scenario.reach = Reach::everywhere;
  }
  if (!given.from.empty() || given.command == Command::all_pairs) return;
  if (!(given.terrain + given.cost + given.graph).empty()) {
    throw bad_input(
        "--from is missing: give a number N, map coordinates X,Y, lonlat:LON,LAT or cell:ROW,COL; "
        "parpath info says how this input's places are numbered");
  }
  // Across the built-in terrain, from the south-west to the north-east.
  scenario.sources = {Place::source("cell:300,40")};
  if (given.to.empty()) scenario.targets = {Place::target("cell:40,360")};
}

void set_partition(const RunArguments& given, Scenario& scenario) {
  const bool has_limits = !given.tile.empty() || !given.levels.empty();
  const std::string name = given.partition.empty() && has_limits ? "mfp" : given.partition;
  if (!name.empty())
    scenario.partition = static_cast<PartitionKind>(choice("--partition", name, partition_names));
  if (has_limits && scenario.partition != PartitionKind::mfp) {
    throw bad_input("--tile and --tile-levels belong to --partition mfp, not {}", name);
  }
  TilingLimits& limits = scenario.mfp;
  limits.tile_vertices = whole_number("--tile", given.tile, limits.tile_vertices, 1);
  limits.levels = whole_number("--tile-levels", given.levels, limits.levels, 1, 32);
}

void fit_threads(const RunArguments& given, const Installation& installation, Scenario& scenario) {
  MachineChoice& machine = scenario.machine;
  if (!(given.transport + given.hostfile).empty() || !given.mpi_arg.empty() ||
      given.is_started_by_hand)
    throw bad_input("--style shared uses no MPI: run it with --native alone");
  if (given.ranks.empty() && !machine.native) {
    const Rank cores =
        given.cores_per_node.empty()
            ? PlatformFile::find(machine.platform, installation.platforms()).most_cores()
            : machine.alterations.cores_per_node;
    machine.grid = RankGrid::of(std::clamp(cores, 2, machine.grid.count()));
  }
  machine.alterations = alterations_in(given, machine.grid.count());
  if (machine.grid.count() > max_threads)
    throw bad_input("--ranks {}: --style shared has at most {} threads", given.ranks, max_threads);
  if (machine.native && !given.record.empty()) {
    throw bad_input(
        "--record cannot see the order in which real threads meet; leave out --native, and use "
        "explore");
  }
}

}  // namespace

RunArguments arguments_in(std::string_view line) {
  const auto words = split(line, ' ');
  RunArguments arguments;
  arguments.command =
      static_cast<Command>(choice("the command", std::string(words[0]), command_names));
  for (std::size_t i = 1; i < words.size(); i += 2)
    option_named(words[i].substr(2))->set(arguments, {std::string(words.at(i + 1))});
  return arguments;
}

Launch launch_in(const RunArguments& given) {
  Launch launch{std::nullopt, given.hostfile, given.mpi_arg};
  if (!given.transport.empty())
    launch.transport =
        static_cast<Transport>(choice("--transport", given.transport, transport_names));
  if (launch.is_on_this_computer()) return launch;
  if (!is_regular_file(launch.hostfile))
    throw bad_input("--hostfile {}: no such file", given.hostfile);
  if (launch.transport == Transport::shm)
    throw bad_input("--transport shm cannot join hosts; leave it out, or use tcp");
  return launch;
}

Scenario make_scenario(const RunArguments& given, const Installation& installation) {
  for (const RunOption& option : run_options()) {
    if ((option.commands & set_of(given.command)) == 0 && option.is_given_in(given))
      throw bad_input("--{} is not an option of {}", option.name, name_of(given.command));
  }
  Scenario scenario;
  scenario.command = given.command;
  scenario.input = input_options(given, installation);
  scenario.machine = machine_choice(given);
  set_query(given, scenario);
  if (!given.path_out.empty() && scenario.targets.empty())
    throw bad_input("--path-out needs a target: give --to");
  set_partition(given, scenario);
  if (given.command == Command::all_pairs) {
    set_all_pairs(given, scenario);
  } else {
    scenario.settings = search_settings(given);
    scenario.extensions = extension_files(given);
  }
  if (scenario.settings.style == Style::shared) fit_threads(given, installation, scenario);
  if (given.command == Command::paths) set_paths(given, scenario);
  scenario.outputs = {given.path_out, given.distances_out, given.causality_out};
  scenario.baseline = given.baseline || given.diagnose || !given.report.empty();
  scenario.traces = given.diagnose || !(given.report + given.trace).empty();
  scenario.verify = given.verify;
  return scenario;
}

RunArguments spelled_out(RunArguments given, const Prepared& prepared) {
  const Scenario& scenario = prepared.scenario();
  const auto files = input_files(scenario.input);
  for (const auto member : input_file_options) {
    if (std::ranges::count(files, std::filesystem::path(given.*member)) > 0)
      given.*member = std::filesystem::absolute(given.*member).lexically_normal();
  }
  if (const auto* terrain = std::get_if<TerrainOptions>(&scenario.input)) {
    if (given.steiner_interval.empty()) given.steiner = std::to_string(terrain->steiner.per_edge);
    if (given.weight.empty()) given.weight = "uniform";
  } else if (const auto* costs = std::get_if<CostOptions>(&scenario.input)) {
    given.radius = std::to_string(costs->radius);
  }
  if (given.from.empty() && !scenario.sources.empty()) {
    given.from = {scenario.sources[0].text};
    if (given.to.empty()) given.to = {scenario.targets[0].text};
  }
  given.transport = given.hostfile = "";
  given.mpi_arg.clear();
  given.platform = scenario.machine.platform;
  given.ranks = fmt::format("{}x{}", scenario.machine.grid.rows, scenario.machine.grid.columns);
  if (scenario.has_detector()) {
    if (scenario.settings.algorithm().method != Method::wavefront)
      given.poll_every = std::to_string(scenario.settings.poll_every);
    given.termination = scenario.termination_option();
  }
  for (const auto& [name, value] : prepared.choices()) option_named(name)->set(given, {value});
  return given;
}

}  // namespace parpath
