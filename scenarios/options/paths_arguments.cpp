#include "scenarios/options/option_values.hpp"
#include "scenarios/options/run_arguments.hpp"

namespace parpath {
namespace {

void set_split(const RunArguments& given, PathsOptions& options) {
  options.schedule =
      static_cast<PathSchedule>(choice("--schedule", given.schedule, path_schedule_names));
  if (options.schedule == PathSchedule::steal && !(given.split_levels + given.threshold).empty())
    throw bad_input(
        "--schedule steal makes no split, so it takes no --levels or --threshold; use hybrid");
  if (options.schedule == PathSchedule::bfs && !given.threshold.empty())
    throw bad_input("--schedule bfs grows every leaf, so it takes no --threshold; use slack");
  if (!given.split_levels.empty())
    options.levels = whole_number("--levels", given.split_levels, 0, 0);
  if (!given.threshold.empty())
    options.threshold = number_within("--threshold", given.threshold, 0, 1);
}

void set_limits(const RunArguments& given, PathsOptions& options) {
  if (!given.max_paths.empty()) {
    const double most = number_within("--max-paths", given.max_paths, 1, 1e15);
    if (most != std::floor(most))
      throw bad_input("--max-paths {}: expected a whole number", given.max_paths);
    options.max_paths = static_cast<std::uint64_t>(most);
  }
  options.stops_at_ctrl_c = given.record.empty();
  if (given.time_limit.empty()) return;
  options.time_limit_s = duration("--time-limit", given.time_limit);
  if (!(given.seed + given.record).empty())
    throw bad_input(
        "--time-limit is in real time, so the run cannot be repeated for --seed or --record; use "
        "--max-paths");
}

}  // namespace

void set_paths(const RunArguments& given, Scenario& scenario) {
  if (scenario.sources.size() != 1 || scenario.targets.size() != 1)
    throw bad_input("parpath paths needs one --from and one --to");
  if (scenario.sources[0].starting_cost != 0)
    throw bad_input("--from {}: paths takes no starting cost", given.from[0]);
  if (given.epsilon.empty())
    throw bad_input("--epsilon is missing: 0.01 asks for the paths within 1 % of the shortest");

  PathsOptions& options = scenario.paths;
  options.epsilon = number_within("--epsilon", given.epsilon, 0, 1e6);
  set_split(given, options);
  set_limits(given, options);
  options.best = whole_number("--best", given.best, 0, 1, 100000);
  options.diverse = whole_number("--diverse", given.diverse, 0, 1, 1000);
  options.list_out = given.list_out;
  options.crossings_out = given.crossings_out;

  const PathsTask usual;
  // A real poll costs more steps than the built-in platforms' does.
  scenario.settings.poll_every = whole_number(
      "--poll-every", given.poll_every, usual.poll_every * (given.native ? 8 : 1), 1, 1 << 20);
  if (given.termination.empty()) scenario.settings.termination = usual.termination;
}

}  // namespace parpath
