#include "scenarios/study/likely_range.hpp"

#include <ranges>
#include <regex>

#include "scenarios/scenario/find_platform.hpp"
#include "scenarios/scenario/options/parts.hpp"
#include "scenarios/study/study_runner.hpp"

namespace parpath {
namespace {

/// Its two ends, as --message-time takes them. Empty if the run's is not in doubt.
std::vector<std::string> likely_message_times(const Arguments& arguments,
                                              const Installation& installation) {
  if (arguments.first_of({"native", "style", "latency", "overhead", "message-time"})) return {};
  const std::regex stated(R"(one way.*likely range ([\d.]+) to ([\d.]+) us)");
  for (const std::string& line :
       choose_platform(machine_in(arguments, installation), Style::messages, installation)
           ->sources()) {
    std::smatch ends;
    if (line.find("loopback") == std::string::npos && std::regex_search(line, ends, stated))
      return {ends.str(1) + "us", ends.str(2) + "us"};
  }
  return {};
}

/// A point's first few queries, at the low end and at the high one.
using RunsAtEnds = std::array<std::vector<StudyRun>, 2>;

RunsAtEnds runs_at_ends(const StudyPoint& point, const StudyPlan& plan,
                        const Installation& installation) {
  constexpr std::size_t most_queries = 3;
  RunsAtEnds runs;
  for (const StudyPoint::Query& query :
       std::span(point.queries).first(std::min(most_queries, point.queries.size()))) {
    const auto times = likely_message_times(plan.runs[query.run].arguments, installation);
    for (const std::size_t end : {0, 1}) {
      StudyRun& run = runs[end].emplace_back(plan.runs[query.run]);
      if (times.empty()) continue;
      run.arguments.set("message-time", times[end]);
      run.name += "-at-" + times[end];
    }
  }
  return runs;
}

}  // namespace

void try_likely_range(Verdict& verdict, const StudyPlan& plan, const RunStore& store, int jobs,
                      const Installation& installation) {
  if (!verdict.runner_up || !verdict.is_clear) return;
  const std::array runs{runs_at_ends(plan.points[verdict.fastest], plan, installation),
                        runs_at_ends(plan.points[*verdict.runner_up], plan, installation)};
  if (std::ranges::all_of(
          runs, [](const RunsAtEnds& ends) { return ends[0][0].name == ends[1][0].name; }))
    return;
  std::vector<const StudyRun*> to_do;
  for (const auto& ends : runs) {
    for (const StudyRun& run : ends | std::views::join) {
      if (!store.is_finished(run)) to_do.push_back(&run);
    }
  }
  make_runs(to_do, store, jobs, installation);

  const auto time_of = [&](const std::vector<StudyRun>& some) {
    Json records = Json::array();
    for (const StudyRun& run : some) records.push_back(store.find(run).value_or(Json::object()));
    return spread_of_point(records);
  };
  // A platform of each may be at opposite ends; one that both share cannot.
  const auto machine_of = [&](std::size_t place) {
    return runs[place][0][0].arguments.word("platform") +
           runs[place][0][0].arguments.word("network");
  };
  bool holds = true;
  for (const std::size_t end : {0, 1}) {
    const auto first = time_of(runs[0][end]);
    const auto second = time_of(runs[1][machine_of(0) == machine_of(1) ? end : 1 - end]);
    if (!first || !second) return;
    holds = holds && first->is_surely_below(*second);
  }
  verdict.sentences.push_back(fmt::format(
      "The network's latency is an estimate, and the winner {} at both ends of its likely range.",
      holds ? "stays ahead" : "does not stay ahead"));
}

}  // namespace parpath
