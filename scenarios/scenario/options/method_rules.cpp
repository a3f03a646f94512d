#include "scenarios/scenario/options/method_rules.hpp"

namespace parpath {
namespace {

void refuse_search_misfits(const Arguments& given, const SearchSettings& settings) {
  const Algorithm& algorithm = settings.algorithm();
  const bool is_shared = settings.style == Style::shared;
  const auto refuse = [&](std::initializer_list<OptionRef> options, std::string_view reason,
                          std::string_view nearest) {
    if (const auto option = given.first_of(options))
      throw bad_input("{} does not apply to {}{}, which {}; leave it out, or use {}", *option,
                      algorithm.name, is_shared ? " in shared memory" : "", reason, nearest);
  };
  if (!algorithm.takes_a_queue())
    refuse({"queue"}, "has its own order of nodes",
           algorithm.is_asynchronous() ? "--algorithm lanthier" : "--algorithm dijkstra");
  if (!algorithm.takes_a_safeguard())
    refuse({"safeguard"}, "needs none",
           algorithm.discipline.threshold ? "--algorithm slf-threshold" : "--algorithm slf");
  if (!algorithm.discipline.threshold)
    refuse({"threshold-step"}, "has no threshold", "--algorithm threshold");
  if (algorithm.method != Method::lanthier)
    refuse({"paper-loop"}, "has a loop of its own", "--algorithm lanthier");
  if (algorithm.method != Method::label_correcting)
    refuse({"synchronous"}, "is no label-correcting method", "--algorithm slf --style shared");
  if (algorithm.method == Method::delta_stepping)
    refuse({"one-queue"}, "has no queue", "--algorithm slf-lll-threshold --style shared");
  if (is_shared && (algorithm.method == Method::wavefront || algorithm.method == Method::extension))
    refuse({"style"}, "is made for messages", "--algorithm delta-stepping");
  if (algorithm.method == Method::wavefront)
    refuse({"poll-every", "detect-every"}, "looks for messages whenever it sends",
           "--algorithm lanthier");
  if (!is_shared) refuse({"one-queue", "synchronous"}, "sends messages here", "--style shared");

  const std::initializer_list<OptionRef> of_detectors{"termination", "detect-every", "poll-every",
                                                      "batch", "paper-loop"};
  if (!algorithm.is_asynchronous())
    refuse(of_detectors, "works in rounds",
           is_shared ? "--algorithm lanthier --style messages" : "--algorithm lanthier");
  if (is_shared) refuse(of_detectors, "sends no messages", "--style messages");
  if (!settings.needs_partition())
    refuse({"partition", "tile", "tile-levels"}, "lets any thread take any node",
           "--algorithm lanthier with a queue for each thread");
}

void refuse_with_timing_only(const Arguments& given, const PairsMethod& method) {
  if (const auto option = given.first_of({"native", "from", "verify", "save", "matrix-out"}))
    throw bad_input("--timing-only computes nothing, so it takes no {}", *option);
  if (method.algorithm == AllPairsMethod::repeated_dijkstra)
    throw bad_input(
        "--timing-only does not apply to repeated-dijkstra, whose work depends on the data; use "
        "floyd-blocks");
}

}  // namespace

SearchMethod checked(const Arguments& given, const SearchMethod& method) {
  if (given.first_of({"tile", "tile-levels"}) && method.partition != PartitionKind::mfp)
    throw bad_input("--tile and --tile-levels belong to --partition mfp, not {}",
                    given.word("partition"));
  refuse_search_misfits(given, method.settings);
  if (method.settings.detect_every != 0 && !kind_of(method.settings.termination).is_proven) {
    throw bad_input(
        "--detect-every does not apply to {}: it is served only by a rank that has no work",
        given.word("termination"));
  }
  return method;
}

PathsMethod checked(const Arguments& given, const PathsMethod& method) {
  if (method.schedule == PathSchedule::steal && given.first_of({"levels", "threshold"}))
    throw bad_input(
        "--schedule steal makes no split, so it takes no --levels or --threshold; use hybrid");
  if (method.schedule == PathSchedule::bfs && method.threshold)
    throw bad_input("--schedule bfs grows every leaf, so it takes no --threshold; use slack");
  return method;
}

PairsMethod checked(const Arguments& given, PairsMethod method) {
  const auto require = [&](AllPairsMethod needed, std::initializer_list<OptionRef> options) {
    const auto option = given.first_of(options);
    if (option && method.algorithm.value_or(needed) != needed)
      throw bad_input("{} does not apply to {}; leave it out, or use --algorithm {}", *option,
                      name_of(*method.algorithm), name_of(needed));
    if (option) method.algorithm = needed;
  };
  require(AllPairsMethod::floyd_rows, {"broadcast", "scatter", "idle-master", "triangular"});
  require(AllPairsMethod::floyd_blocks, {"block"});
  if (given.has("sites") && (method.algorithm || method.task.timing_only))
    throw bad_input(
        "--sites searches from each site, so it takes no --algorithm, nor the options of one");
  if (given.has("load")) {
    if (method.algorithm || method.task.timing_only)
      throw bad_input(
          "--load goes on from a saved solution, so it takes no --algorithm, nor the options of "
          "one");
    method.algorithm = AllPairsMethod::update;
  }
  if (method.task.timing_only) refuse_with_timing_only(given, method);
  return method;
}

}  // namespace parpath
