#include "scenarios/query/near_shortest/paths_output.hpp"

#include "platforms/text/words.hpp"
#include "scenarios/query/places.hpp"
#include "scenarios/support/json.hpp"
#include "scenarios/support/quantities.hpp"

namespace parpath {
namespace {

class PathsDescriber {
 public:
  PathsDescriber(const Prepared& prepared, const PathsPlan& plan, const PathsResult& result)
      : prepared_(prepared),

        plan_(plan),
        corridor_(plan.corridor),
        result_(result) {}

  Findings describe(const Measurements& measured) {
    add_method();
    TargetResult target{{}, {}, "unreachable: no path leads there from the source"};
    if (result_.shortest) target = {corridor_.optimum(), locate(*result_.shortest), {}};
    add_places(prepared_, std::span(&target, 1), findings_);
    json_["path_count"] = nullptr;
    if (measured.ranks.empty()) return findings_;

    findings_.is_partial = result_.is_partial();
    findings_.work = counted(measured.total().processed, "step");
    add_count();
    add_histogram();
    add_chosen_paths();
    add_balance(measured);
    return findings_;
  }

 private:
  std::vector<ResolvedPlace> locate(const CorridorPath& path) const {
    return locate_path(prepared_.input(), corridor_, path);
  }

  std::string cost(double value) const { return cost_in_words(value, prepared_.input().facts); }
  double bound() const { return corridor_.optimum() * (1 + plan_.query.epsilon); }
  void say(std::string_view label, const std::string& line) {
    findings_.answer += labelled(label, line);
  }

  void add_method() {
    const PathsTask& task = plan_.task;
    json_["algorithm"] = {{"name", "anspr0"},
                          {"schedule", name_of(task.schedule)},
                          {"levels", task.split.levels},
                          {"threshold", task.split.threshold},
                          {"termination", plan_.detector.name()},
                          {"poll_every", task.poll_every}};
    json_["epsilon"] = plan_.query.epsilon;
    json_["corridor_nodes"] = corridor_.nodes.size();
    findings_.method = fmt::format("ANSPR0 on {}, {} schedule; trimmed to {}",
                                   counted(prepared_.grid().count(), "rank"),
                                   name_of(task.schedule), counted(corridor_.nodes.size(), "node"));
  }

  void add_count() {
    const std::uint64_t count = result_.totals.count;
    json_["path_count"] = count;
    json_["partial"] = result_.is_partial();
    json_["estimated_count"] = or_null(plan_.estimate);
    json_["bound"] = corridor_.empty() ? Json() : Json(bound());
    say("Paths", corridor_.empty()
                     ? "none"
                     : fmt::format("{}{} within {:g} % of that, up to {}",
                                   result_.is_partial() ? "at least " : "", with_commas(count),
                                   100 * plan_.query.epsilon, cost(bound())));
    if (!result_.is_partial()) return;
    say("PARTIAL",
        fmt::format(
            "stopped {}{}", count == plan_.query.max_paths ? "by --max-paths" : "before the end",
            plan_.estimate ? fmt::format("; there are about {:.2g} in all", *plan_.estimate) : ""));
  }

  void add_histogram() {
    constexpr std::size_t bins_a_row = 2;
    constexpr double bar_width = 30;
    json_["histogram"] = Json::array();
    if (corridor_.empty()) return;
    const auto& counts = result_.totals.histogram;
    if (bound() == corridor_.optimum()) {
      json_["histogram"].push_back(
          {{"from", bound()}, {"to", bound()}, {"paths", result_.totals.count}});
      return;
    }
    const auto edge = [&](std::size_t bin) {
      return std::lerp(corridor_.optimum(), bound(), static_cast<double>(bin) / histogram_bins);
    };
    std::vector<std::uint64_t> rows(histogram_bins / bins_a_row);
    for (std::size_t bin = 0; bin < histogram_bins; ++bin) {
      json_["histogram"].push_back(
          {{"from", edge(bin)}, {"to", edge(bin + 1)}, {"paths", counts[bin]}});
      rows[bin / bins_a_row] += counts[bin];
    }
    const auto most = static_cast<double>(std::max<std::uint64_t>(1, std::ranges::max(rows)));
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const std::string bar(
          static_cast<std::size_t>(std::ceil(bar_width * static_cast<double>(rows[row]) / most)),
          '#');
      say(row == 0 ? "Costs" : "",
          fmt::format("to {:<12.9g}{:>15} {}", edge((row + 1) * bins_a_row), with_commas(rows[row]),
                      bar));
    }
  }

  Json chosen_json(const CorridorPath& path) const {
    return {{"cost", corridor_.cost_with(path.slack_left)},
            {"path", path_json(locate(path), prepared_.input().facts.kind)}};
  }

  void add_chosen_paths() {
    constexpr std::size_t most_lines = 10;
    for (const CorridorPath& path : result_.paths_shown()) add_to_map(locate(path), findings_);
    json_["best"] = Json::array();
    json_["diverse"] = Json::array();
    for (const CorridorPath& path : result_.best) json_["best"].push_back(chosen_json(path));
    if (!result_.best.empty()) {
      say("Best",
          fmt::format("the {} cheapest{} cost up to {}; see --json or --path-out",
                      with_commas(result_.best.size()), result_.is_partial() ? " found" : "",
                      cost(corridor_.cost_with(result_.best.back().slack_left))));
    }
    for (const auto& [path, shared] : result_.diverse) {
      const std::size_t inner_nodes = std::max<std::size_t>(path.nodes.size(), 3) - 2;
      const double overlap = static_cast<double>(shared) / static_cast<double>(inner_nodes);
      Json& listed = json_["diverse"];
      listed.push_back(chosen_json(path));
      listed.back()["overlap"] = overlap;
      if (listed.size() > most_lines) continue;
      say(listed.size() == 1 ? "Diverse" : "",
          fmt::format("{}, with {} of its nodes on a path above",
                      cost(corridor_.cost_with(path.slack_left)), format_percent(overlap)));
    }
    if (result_.diverse.size() < prepared_.outputs().diverse && !corridor_.empty()) {
      findings_.notes.push_back(fmt::format(
          "--diverse ends after {}: every other path overlaps them as much as one of them does",
          counted(result_.diverse.size(), "path")));
    }
  }

  void add_balance(const Measurements& measured) {
    json_["leaves"] = Json::array();
    for (const PathsResult::Leaf& leaf : result_.leaves) {
      json_["leaves"].push_back(
          {{"level", leaf.level},
           {"slack", leaf.slack},
           {"normalised_slack", corridor_.slack > 0 ? leaf.slack / corridor_.slack : 1},
           {"paths", leaf.paths},
           {"time_s", leaf.time_s},
           {"rank", leaf.ranks.size() == 1 ? Json(leaf.ranks[0]) : Json()}});
    }
    std::vector<std::uint64_t> paths;
    for (const RankMeasures& rank : measured.ranks) {
      paths.push_back(rank.work[Work::path]);
      findings_.of_ranks.push_back({{"paths", paths.back()}, {"leaves", 0}, {"slack", 0.0}});
    }
    for (const PathsResult::Leaf& leaf : result_.leaves) {
      for (const Rank rank : leaf.ranks) {
        Json& entry = findings_.of_ranks[rank];
        entry["leaves"] = entry["leaves"].get<int>() + 1;
        entry["slack"] = std::max(entry["slack"].get<double>(), leaf.slack);
      }
    }
    json_["predicted_efficiency"] = nullptr;
    if (result_.totals.count == 0) return;

    const auto [fewest, most] = std::ranges::minmax(result_.leaves, {}, &PathsResult::Leaf::paths);
    const SplitRule split = plan_.task.split;
    say("Leaves", fmt::format("{}, of {} to {} paths, after {}{}",
                              with_commas(result_.leaves.size()), with_commas(fewest.paths),
                              with_commas(most.paths), counted(split.levels, "level"),
                              split.levels > 0 && split.threshold > 0
                                  ? fmt::format(" at threshold {:g}", split.threshold)
                                  : ""));
    const double predicted = static_cast<double>(result_.totals.count) /
                             static_cast<double>(paths.size()) /
                             static_cast<double>(std::ranges::max(paths));
    json_["predicted_efficiency"] = predicted;
    findings_.beside_speedup = labelled(
        "Predicted", fmt::format("efficiency {}, from the paths of the busiest rank{}",
                                 format_percent(predicted),
                                 prepared_.outputs().baseline ? "" : "; --baseline measures it"));
  }

  const Prepared& prepared_;

  const PathsPlan& plan_;
  const Corridor& corridor_;
  const PathsResult& result_;
  Findings findings_;
  Json& json_ = findings_.json;
};

}  // namespace

Findings describe_paths(const Prepared& prepared, const PathsPlan& plan, const PathsResult& result,
                        const Measurements& measured) {
  return PathsDescriber(prepared, plan, result).describe(measured);
}

}  // namespace parpath
