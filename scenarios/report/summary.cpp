#include "scenarios/report/summary.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "platforms/text/words.hpp"
#include "scenarios/report/explain/explain.hpp"
#include "scenarios/report/explain/words.hpp"
#include "scenarios/report/summary_parts.hpp"
#include "scenarios/support/memory.hpp"
#include "scenarios/support/quantities.hpp"

namespace parpath {
namespace {

std::string describe_verification(const std::optional<Verification>& check) {
  if (!check) return "";
  if (check->fault) return labelled("WRONG", *check->fault);
  return labelled("Verified", fmt::format("Boost.Graph agrees on {} and {}",
                                          counted(check->costs_checked, "cost"),
                                          counted(check->paths_checked, "path")));
}

std::string describe_traffic(const Totals& total, Style style, bool is_native) {
  if (style == Style::messages) {
    return fmt::format("{} of {} in all", counted(total.messages, "message"),
                       format_bytes(static_cast<double>(total.bytes)));
  }
  const auto [locks, contended, barriers, line_moves] = total.sharing;
  return fmt::format("{} ({} contended), {}{}", counted(locks, "lock"), with_commas(contended),
                     counted(barriers, "barrier"),
                     is_native ? "" : ", " + counted(line_moves, "cache line") + " moved");
}

std::string describe_waste(const Simulated& simulated, double compute_s) {
  const Waste waste = simulated.total_waste();
  if (waste.errors == 0) return "";
  std::string text =
      fmt::format("{} of the compute time, on {}", format_share(in_seconds(waste.time), compute_s),
                  counted(waste.errors, "causality error"));
  if (!simulated.waste_by_place.empty()) {
    const Box worst = simulated.waste_by_place.front().box;
    text += fmt::format("; most near {:.7g}, {:.7g}", (worst.west + worst.east) / 2,
                        (worst.south + worst.north) / 2);
  }
  return labelled("Wasted", text);
}

std::string describe_effort(const MethodOptions& method, const Result& result) {
  const Totals total = result.measured.total();
  const auto share = [&](double part) { return format_share(part, total.time.total_s()); };
  const Measurements& measured = result.measured;
  const std::string parts =
      measured.setup_s > 0
          ? fmt::format(": {} to set this query up, and {} to search",
                        format_seconds(measured.setup_s), format_seconds(measured.time_s))
          : "";
  const std::string shares =
      fmt::format("{} compute, {} communication, {} idle", share(total.time.compute_s),
                  share(total.time.communication_s), share(total.time.idle_s));
  const std::string time = fmt::format("{} {}", format_seconds(measured.query_s()),
                                       result.simulated ? "simulated" : "real");
  std::string text =
      (parts.empty() ? labelled("Time", time + ": " + shares)
                     : labelled("Time", time + parts) + labelled("", "the search is " + shares)) +
      describe_spread(result) +
      labelled("Work", result.findings.work + "; " +
                           describe_traffic(total, style_of(method), !result.simulated));
  const auto delay_s = result.simulated ? result.simulated->detection_delay_s() : std::nullopt;
  if (const auto detector = detector_of(method)) {
    text += labelled(
        "Ending",
        fmt::format(
            "{} sent {}{}", detector->name(), counted(total.detector_messages, "message"),
            delay_s ? ", and saw the end " + format_seconds(*delay_s) + " after it came" : ""));
  }
  if (result.simulated) text += describe_waste(*result.simulated, total.time.compute_s);
  if (const auto& baseline = result.baseline) {
    text += labelled("Speedup",
                     fmt::format("{:.2f} over one rank's {}: efficiency {}, over-processing {}",
                                 baseline->query_speedup, format_seconds(baseline->query_s),
                                 format_percent(baseline->query_efficiency),
                                 format_percent(baseline->over_processing)));
    if (!parts.empty())
      text += labelled(
          "", fmt::format("the search alone has a speedup of {:.2f}, and an efficiency of {}",
                          baseline->speedup, format_percent(baseline->efficiency)));
  }
  return text + result.findings.beside_speedup;
}

std::string rank_table(const std::vector<RankMeasures>& ranks, const MethodOptions& method) {
  const Style style = style_of(method);
  const bool counts_paths = std::holds_alternative<PathsMethod>(method);
  const auto shown = ranks_to_show(ranks);
  constexpr std::string_view layout = "{:>5}  {:<36}  {:>13}  {:>12}  {:>9}\n";
  std::string text = fmt::format(
      layout, "rank", "# compute  + communication  . idle", counts_paths ? "steps" : "processed",
      counts_paths ? "paths" : "re-inserted", style == Style::shared ? "locks" : "messages");
  for (const std::size_t rank : shown) {
    const RankMeasures& measures = ranks[rank];
    text += fmt::format(
        layout, rank, time_bar(measures.time), with_commas(measures.search.processed),
        with_commas(counts_paths ? measures.work[Work::path] : measures.search.reinserted),
        with_commas(style == Style::shared ? measures.sharing.locks
                                           : measures.traffic.messages_sent));
  }
  return text + note_on_ranks_shown(shown.size(), ranks.size());
}

}  // namespace

std::string describe_input(const InputFacts& facts) {
  std::string text;
  for (const auto& [label, line] : facts.summary) text += labelled(label, line);
  return text;
}

std::string summarise(const Prepared& prepared, const Result& result, RankTable table) {
  const MethodOptions& method = prepared.scenario().method;
  std::string text = describe_input(result.input) +
                     describe_machine(prepared.scenario().machine, style_of(method), result) +
                     labelled("Search", result.findings.method);
  if (result.finished())
    text += "\n" + result.findings.answer + describe_verification(result.findings.verification) +
            "\n" + describe_effort(method, result);
  if (result.measured.ranks.size() > 1 && table == RankTable::with)
    text += "\n" + rank_table(result.measured.ranks, method);
  if (!result.simulated) return text;

  if (result.simulated->failed_run)
    text += "\n" + explain(prepared, *result.simulated) +
            labelled_paragraph("Reason", reason_for(*result.simulated));
  if (const Observation& seen = result.simulated->observation; seen.cut_short) {
    text +=
        "\n" +
        labelled("Stopped",
                 fmt::format("the real run was stopped while it could still go on; see --until {}",
                             exact_time(seen.end)));
  }
  return text;
}

}  // namespace parpath
