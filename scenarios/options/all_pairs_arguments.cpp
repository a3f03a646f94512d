#include "scenarios/options/option_values.hpp"
#include "scenarios/options/run_arguments.hpp"

namespace parpath {
namespace {

/// The first of these options that was given.
std::optional<std::string_view> first_given(const RunArguments& given,
                                            std::initializer_list<std::string_view> options) {
  const auto* found = std::ranges::find_if(
      options, [&](auto name) { return option_named(name)->is_given_in(given); });
  return found == options.end() ? std::nullopt : std::optional(*found);
}

/// An option that only one method has chooses that method.
std::optional<AllPairsMethod> choose_method(const RunArguments& given) {
  std::optional<AllPairsMethod> method;
  if (!given.algorithm.empty() && lower_case(given.algorithm) != "auto")
    method = static_cast<AllPairsMethod>(
        choice("--algorithm", given.algorithm, std::span(all_pairs_method_names).first(3)));
  const auto require = [&](AllPairsMethod needed, std::initializer_list<std::string_view> options) {
    const auto option = first_given(given, options);
    if (option && method.value_or(needed) != needed)
      throw bad_input("--{} does not apply to {}; leave it out, or use --algorithm {}", *option,
                      name_of(*method), name_of(needed));
    if (option) method = needed;
  };
  require(AllPairsMethod::floyd_rows, {"broadcast", "scatter", "idle-master", "triangular"});
  require(AllPairsMethod::floyd_blocks, {"block"});
  if (given.load.empty()) return method;
  if (method || given.timing_only)
    throw bad_input(
        "--load goes on from a saved solution, so it takes no --algorithm, nor the options of one");
  return AllPairsMethod::update;
}

void refuse_all_pairs_misfits(const RunArguments& given, const Scenario& scenario) {
  if (scenario.sources.size() != (scenario.targets.empty() ? 0 : 1))
    throw bad_input("for a path, all-pairs needs one --from and at least one --to");
  if (!scenario.sources.empty() && scenario.sources[0].starting_cost != 0)
    throw bad_input("--from {}: all-pairs takes no starting cost", given.from[0]);
  if (!given.update.empty() && given.load.empty())
    throw bad_input("--update needs --load, the solution to bring up to date");
  if (!given.save.empty() && !std::holds_alternative<NetworkOptions>(scenario.input))
    throw bad_input("--save is for networks, whose arcs can be changed; use --matrix-out");
  if (given.idle_master && scenario.machine.grid.count() == 1)
    throw bad_input("--idle-master needs at least 2 ranks");
  if (!given.timing_only) return;
  if (const auto option = first_given(given, {"native", "from", "verify", "save", "matrix-out"}))
    throw bad_input("--timing-only computes nothing, so it takes no --{}", *option);
  if (scenario.all_pairs.method == AllPairsMethod::repeated_dijkstra)
    throw bad_input(
        "--timing-only does not apply to repeated-dijkstra, whose work depends on the data; use "
        "floyd-blocks");
}

}  // namespace

void set_all_pairs(const RunArguments& given, Scenario& scenario) {
  AllPairsOptions& options = scenario.all_pairs;
  options = {choose_method(given), {}, given.load, given.save, given.matrix_out};
  AllPairsTask& task = options.task;
  task.broadcast = static_cast<Broadcast>(choice("--broadcast", given.broadcast, broadcast_names));
  task.scatter = static_cast<Scatter>(choice("--scatter", given.scatter, scatter_names));
  task.idle_master = given.idle_master;
  task.triangular = given.triangular;
  task.timing_only = given.timing_only;
  task.block = whole_number("--block", given.block, 0, block_grain, 1024);
  if (task.block % block_grain != 0)
    throw bad_input("--block {}: expected a multiple of {}", given.block, block_grain);
  refuse_all_pairs_misfits(given, scenario);
}

}  // namespace parpath
