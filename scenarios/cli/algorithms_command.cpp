#include <fmt/format.h>

#include "scenarios/cli/commands.hpp"
#include "scenarios/scenario/method.hpp"
#include "scenarios/support/json.hpp"

namespace parpath {
namespace {

Json algorithms_json() {
  Json json{{"format", 1},
            {"algorithms", Json::array()},
            {"detectors", Json::array()},
            {"queues", queue_names},
            {"path_schedules", path_schedule_names}};
  for (const Algorithm& algorithm : algorithms)
    json["algorithms"].push_back({{"name", algorithm.name}, {"summary", algorithm.summary}});
  for (const DetectorKind& kind : detector_kinds())
    json["detectors"].push_back(
        {{"name", kind.name}, {"summary", kind.summary}, {"proven", kind.is_proven}});
  for (const std::string_view name : std::span(all_pairs_method_names).first(3))
    json["all_pairs_algorithms"].push_back(name);
  return json;
}

ExitStatus list_algorithms(const Arguments& given, const Installation& /*installation*/) {
  if (given.has("json")) {
    fmt::print("{}", one_line(algorithms_json()));
    return ExitStatus::done;
  }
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

Subcommand algorithms_command() {
  return {
      "algorithms", "List the algorithms and detectors", {}, {borrowed("json")}, list_algorithms};
}

}  // namespace parpath
