#include "scenarios/output/summary.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "algorithms/support/text.hpp"
#include "scenarios/debug/words.hpp"
#include "scenarios/format/quantities.hpp"
#include "scenarios/system/memory.hpp"

namespace parpath {
namespace {

std::string describe_machine(const Scenario& scenario, const Result& result) {
  std::string machine =
      scenario.settings.style == Style::shared ? "this computer" : "this computer, over Open MPI";
  if (result.simulated) {
    const PlatformSize size = result.simulated->platform_size;
    machine = fmt::format("{}, simulated{} {} with {}", scenario.machine.platform,
                          result.simulated->platform_grown ? " and grown to" : ":",
                          counted(size.hosts, "node"), counted(size.cores, "core"));
  }
  if (!scenario.machine.what_if.empty()) machine += ", with " + scenario.machine.what_if;
  std::string timing;
  if (!scenario.machine.recording.empty()) {
    timing =
        labelled("Schedule", "messages in the order of a real run; the times are the platform's");
  } else if (result.simulated && !result.simulated->schedule.empty()) {
    timing = labelled("Schedule", "disturbed by " + size_in_words(result.simulated->schedule));
  }
  return labelled("Machine", machine) + timing + labelled("Search", result.findings.method);
}

std::string describe_verification(const std::optional<Verification>& check) {
  if (!check) return "";
  if (check->fault) return labelled("WRONG", *check->fault);
  return labelled("Verified", fmt::format("Boost.Graph agrees on {} and {}",
                                          counted(check->costs_checked, "cost"),
                                          counted(check->paths_checked, "path")));
}

std::string describe_traffic(const Scenario& scenario, const Totals& total) {
  if (scenario.settings.style == Style::messages) {
    return fmt::format("{} of {} in all", counted(total.messages, "message"),
                       format_bytes(static_cast<double>(total.bytes)));
  }
  const auto [locks, contended, barriers, line_moves] = total.sharing;
  return fmt::format(
      "{} ({} contended), {}{}", counted(locks, "lock"), with_commas(contended),
      counted(barriers, "barrier"),
      scenario.machine.native ? "" : ", " + counted(line_moves, "cache line") + " moved");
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

std::string describe_effort(const Scenario& scenario, const Result& result) {
  const Totals total = result.measured.total();
  const auto share = [&](double part) { return format_share(part, total.time.total_s()); };
  std::string text =
      labelled("Time", fmt::format("{} {}: {} compute, {} communication, {} idle",
                                   format_seconds(result.measured.time_s),
                                   scenario.machine.native ? "real" : "simulated",
                                   share(total.time.compute_s), share(total.time.communication_s),
                                   share(total.time.idle_s))) +
      labelled("Work", result.findings.work + "; " + describe_traffic(scenario, total));
  const auto delay_s = result.simulated ? result.simulated->detection_delay_s() : std::nullopt;
  if (scenario.has_detector()) {
    text += labelled(
        "Ending",
        fmt::format(
            "{} sent {}{}", scenario.detector_name(), counted(total.detector_messages, "message"),
            delay_s ? ", and saw the end " + format_seconds(*delay_s) + " after it came" : ""));
  }
  if (result.simulated) text += describe_waste(*result.simulated, total.time.compute_s);
  if (const auto& baseline = result.baseline) {
    text += labelled("Speedup",
                     fmt::format("{:.2f} over one rank's {}: efficiency {}, over-processing {}",
                                 baseline->speedup, format_seconds(baseline->time_s),
                                 format_percent(baseline->efficiency),
                                 format_percent(baseline->over_processing)));
  }
  return text + result.findings.beside_speedup;
}

constexpr std::size_t bar_width = 36;

std::string time_bar(const TimeSplit& time) {
  const auto width = [&](double seconds) {
    return static_cast<std::size_t>(
        std::lround(bar_width * seconds / std::max(time.total_s(), 1e-12)));
  };
  std::string bar(width(time.compute_s), '#');
  bar.resize(width(time.compute_s + time.communication_s), '+');
  bar.resize(bar_width, '.');
  return bar;
}

/// All the ranks if they fit the screen, or else a spread from the busiest to the least busy.
std::string rank_table(const std::vector<RankMeasures>& ranks, const Scenario& scenario) {
  const Style style = scenario.settings.style;
  const bool counts_paths = scenario.command == Command::paths;
  constexpr std::size_t most_rows = 20;
  constexpr std::size_t sample_rows = 9;
  std::vector<std::size_t> shown(ranks.size());
  std::iota(shown.begin(), shown.end(), 0);
  std::string note;
  if (ranks.size() > most_rows) {
    std::ranges::stable_sort(shown, {}, [&](std::size_t rank) { return ranks[rank].time.idle_s; });
    for (std::size_t i = 0; i < sample_rows; ++i) {
      shown[i] = shown[i * (ranks.size() - 1) / (sample_rows - 1)];
    }
    shown.resize(sample_rows);
    note = fmt::format("{} of the {}, from the busiest to the least busy; --json has all\n",
                       sample_rows, counted(ranks.size(), "rank"));
  }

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
  return text + note;
}

}  // namespace

std::string describe_input(const InputFacts& facts) {
  std::string text;
  for (const auto& [label, line] : facts.summary) text += labelled(label, line);
  return text;
}

std::string summarise(const Scenario& scenario, const Result& result, RankTable table) {
  std::string text = describe_input(result.input) + describe_machine(scenario, result);
  if (result.finished())
    text += "\n" + result.findings.answer + describe_verification(result.findings.verification) +
            "\n" + describe_effort(scenario, result);
  if (result.measured.ranks.size() > 1 && table == RankTable::with)
    text += "\n" + rank_table(result.measured.ranks, scenario);
  if (!result.simulated) return text;

  if (!result.simulated->explanation.empty()) text += "\n" + result.simulated->explanation;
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
