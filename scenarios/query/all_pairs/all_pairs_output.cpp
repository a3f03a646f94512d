#include "scenarios/query/all_pairs/all_pairs_output.hpp"

#include "platforms/text/words.hpp"
#include "scenarios/support/quantities.hpp"

namespace parpath {
namespace {

void add_all_pairs_method(const AllPairsTask& task, Findings& findings) {
  Json& json = findings.json["algorithm"] = {{"name", name_of(task.method)},
                                             {"timing_only", task.timing_only}};
  findings.method =
      fmt::format("{} on {}", name_of(task.method), counted(task.grid.count(), "rank"));
  if (task.method == AllPairsMethod::floyd_rows) {
    const auto broadcast = broadcast_names[static_cast<std::size_t>(task.broadcast)];
    const auto scatter = scatter_names[static_cast<std::size_t>(task.scatter)];
    json.update({{"broadcast", broadcast},
                 {"scatter", scatter},
                 {"idle_master", task.idle_master},
                 {"triangular", task.triangular}});
    findings.method +=
        fmt::format(", {} broadcast, input as {}{}{}", broadcast, scatter,
                    task.idle_master ? ", rank 0 idle" : "", task.triangular ? ", triangular" : "");
  } else if (task.method == AllPairsMethod::floyd_blocks) {
    json["block"] = task.block;
    findings.method +=
        fmt::format(" ({}x{}), in blocks of {}", task.grid.rows, task.grid.columns, task.block);
  } else if (task.method == AllPairsMethod::update) {
    json["changes"] = task.change_count;
    findings.method += ", for " + counted(task.change_count, "changed arc");
  }
}

void add_pair_totals(const Input& input, const PairGraph& graph, const AllPairsTotals& totals,
                     Findings& findings) {
  const auto cost = [&](double value) { return cost_in_words(value, input.facts); };
  const ResolvedPlace from = input.locate(graph.global(totals.from));
  const ResolvedPlace to = input.locate(graph.global(totals.to));
  const auto end_json = [](const ResolvedPlace& end) {
    return end.number ? Json(*end.number) : Json(end.label);
  };
  const std::uint64_t sites = input.facts.sites;
  const std::uint64_t pairs = totals.reached - sites;
  const double mean = totals.sum / static_cast<double>(std::max<std::uint64_t>(pairs, 1));

  add_distances({totals.reached, totals.sum, totals.diameter}, findings.json);
  findings.json["distance_mean"] = pairs > 0 ? Json(mean) : Json();
  findings.json["diameter"] = {
      {"cost", totals.diameter}, {"from", end_json(from)}, {"to", end_json(to)}};
  findings.answer += labelled(
      "Pairs", fmt::format("{} of {} have a path; mean distance {}", with_commas(pairs),
                           with_commas(sites * (sites - 1)), pairs > 0 ? cost(mean) : "none"));
  findings.answer += labelled(
      "Diameter", fmt::format("{}, from {} to {}", cost(totals.diameter), from.name, to.name));
  if (input.facts.kind != GraphKind::network) return;
  findings.json["road_length"] = graph.road_length();
  findings.answer +=
      labelled("Roads", cost(graph.road_length()) + " in all, each two-way road counted once");
}

}  // namespace

Findings describe_all_pairs(const Prepared& prepared, const AllPairsTask& task,
                            const PairGraph& graph, const std::optional<AllPairsTotals>& totals,
                            std::span<const TargetResult> targets, const Measurements& measured) {
  Findings findings;
  for (const char* key : {"distance_mean", "diameter", "road_length"}) findings.json[key] = nullptr;
  add_all_pairs_method(task, findings);
  findings.work =
      counted(measured.total().processed, is_floyd(task.method) ? "cell" : "node") + " processed";
  if (totals) add_pair_totals(prepared.input(), graph, *totals, findings);
  if (task.timing_only)
    findings.answer = labelled("Pairs", "not worked out, as only the time was asked for");
  add_places(prepared, targets, findings);
  return findings;
}

}  // namespace parpath
