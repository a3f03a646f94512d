#include "scenarios/query/single_source/search_output.hpp"

#include "platforms/text/words.hpp"
#include "scenarios/support/json.hpp"
#include "scenarios/support/quantities.hpp"

namespace parpath {
namespace {

Json algorithm_json(const SearchMethod& method) {
  const SearchSettings& settings = method.settings;
  const Algorithm& algorithm = settings.algorithm();
  const auto with_detector = [&](const Json& value) {
    return settings.needs_detector() ? value : Json();
  };
  const auto with_polls = [&](const Json& value) {
    return algorithm.method == Method::wavefront ? Json() : with_detector(value);
  };
  return {{"name", method.algorithm_name()},
          {"style", name_of(settings.style)},
          {"queue", algorithm.takes_a_queue() ? Json(name_of(settings.queue)) : Json()},
          {"one_queue", settings.one_queue},
          {"synchronous", settings.synchronous},
          {"safeguard", settings.safeguard > 0 ? Json(settings.safeguard) : Json()},
          {"termination", with_detector(method.detector().name())},
          {"detect_every", with_polls(settings.detect_every)},
          {"poll_every", with_polls(settings.poll_every)},
          {"batch", with_detector(settings.batch)}};
}

Json partition_json(const std::optional<PartitionFacts>& partition) {
  if (!partition) return nullptr;
  return {{"kind", name_of(partition->kind)},
          {"tiles", or_null(partition->tiles)},
          {"levels", or_null(partition->levels)},
          {"shared_nodes", partition->shared_nodes}};
}

std::string describe_method(const SearchMethod& method, RankGrid grid,
                            const std::optional<PartitionFacts>& partition) {
  const SearchSettings& settings = method.settings;

  std::string text = (settings.synchronous ? "synchronous " : "") + method.algorithm_name();
  if (settings.queue != QueueKind::heap)
    text += fmt::format(" ({} queue)", name_of(settings.queue));
  text += " on " + counted(grid.count(), settings.style == Style::shared ? "thread" : "rank");
  if (partition && partition->tiles) text += fmt::format(" ({}x{})", grid.rows, grid.columns);
  if (settings.one_queue) text += " with one queue";
  if (!partition) return text;
  text += fmt::format(", {} partition", name_of(partition->kind));
  if (partition->kind == PartitionKind::mfp)
    text += fmt::format(" of {} on {}", counted(*partition->tiles, "tile"),
                        counted(*partition->levels, "level"));
  return text;
}

}  // namespace

Findings describe_search(const Prepared& prepared, const SearchQuery& query,
                         const SearchMethod& method, const SearchResult& result,
                         const Totals& total) {
  Findings findings;
  findings.json["partition"] = partition_json(result.partition);
  findings.json["algorithm"] = algorithm_json(method);
  findings.method = describe_method(method, prepared.grid(), result.partition);
  findings.work = fmt::format("{} processed, {} re-inserted", counted(total.processed, "node"),
                              with_commas(total.reinserted));
  if (!method.why_lanthier.empty())
    findings.notes.push_back(
        fmt::format("{} belongs to lanthier, so that is the algorithm (--algorithm decides)",
                    method.why_lanthier));
  add_places(prepared, result.targets, findings);
  if (!result.distances) return findings;

  add_distances(*result.distances, findings.json);
  if (result.targets.empty() || query.reach == Reach::everywhere) {
    const InputFacts& input = prepared.input().facts;
    const auto [reached, sum, max] = *result.distances;
    findings.answer +=
        labelled("Reached", fmt::format("{} of {}; mean cost {}, greatest {}", with_commas(reached),
                                        input.count_of_sites(),
                                        cost_in_words(sum / static_cast<double>(reached), input),
                                        cost_in_words(max, input)));
  }
  return findings;
}

}  // namespace parpath
