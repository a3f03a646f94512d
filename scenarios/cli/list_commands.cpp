// platforms and algorithms.
#include <fmt/format.h>

#include "scenarios/cli/commands.hpp"
#include "scenarios/scenario/find_platform.hpp"
#include "scenarios/scenario/method.hpp"

namespace parpath {
namespace {

ExitStatus list_platforms(const Arguments& /*given*/, const Installation& installation) {
  for (const auto& path : built_in_platforms(installation)) {
    fmt::print("{:<12}{}\n", path.stem().string(), read_platform(path).description());
  }
  return ExitStatus::done;
}

ExitStatus list_algorithms(const Arguments& /*given*/, const Installation& /*installation*/) {
  for (const Algorithm& algorithm : algorithms)
    fmt::print("--algorithm {:<24}{}\n", algorithm.name, algorithm.summary);
  fmt::print("--algorithm {:<24}{}\n", "FILE.so", "a kernel of your own: see docs/extending.md");
  fmt::print("--style {:<28}{}\n", "messages", "ranks with memories of their own, over MPI");
  fmt::print("--style {:<28}{}\n", "shared",
             "threads on one node; with --one-queue or --synchronous");
  fmt::print("--queue {}\n", fmt::join(queue_names, ", "));
  fmt::print("paths --schedule {}\n", fmt::join(path_schedule_names, ", "));
  fmt::print("all-pairs --algorithm {}\n",
             fmt::join(std::span(all_pairs_method_names).first(3), ", "));
  for (const DetectorKind& kind : detector_kinds()) {
    fmt::print("--termination {:<22}{}{}\n", kind.name,
               kind.is_proven ? "" : "unsafe: ", kind.summary);
  }
  fmt::print("--termination {:<22}{}\n", "FILE.so", "a detector of your own");
  return ExitStatus::done;
}

}  // namespace

Subcommand platforms_command() {
  return {"platforms", "List the built-in simulated machines", {}, {}, list_platforms};
}

Subcommand algorithms_command() {
  return {"algorithms", "List the algorithms and detectors", {}, {}, list_algorithms};
}

}  // namespace parpath
