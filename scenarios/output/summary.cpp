#include "scenarios/output/summary.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "algorithms/support/text.hpp"
#include "scenarios/debug/words.hpp"
#include "scenarios/output/quantities.hpp"
#include "scenarios/system/memory.hpp"

namespace parpath {
namespace {

std::string describe_place(const Place& asked, const ResolvedPlace& found) {
  const std::string where =
      found.at ? fmt::format("{} at {:.9g}, {:.9g}", found.name, found.at->x, found.at->y)
               : found.name;
  return found.name.ends_with(asked.text.substr(0, asked.text.rfind('@')))
             ? where
             : fmt::format("{} ({})", asked.text, where);
}

std::string describe_search(const SearchSettings& settings, RankGrid grid,
                            const PartitionFacts& partition) {
  std::string text(settings.algorithm().name);
  if (settings.queue != QueueKind::heap)
    text += fmt::format(" ({} queue)", name_of(settings.queue));
  text += " on " + counted(grid.count(), "rank");
  if (partition.tiles) text += fmt::format(" ({}x{})", grid.rows, grid.columns);
  text += fmt::format(", {} partition", name_of(partition.kind));
  if (partition.kind == PartitionKind::mfp)
    text += fmt::format(" of {} on {}", counted(*partition.tiles, "tile"),
                        counted(*partition.levels, "level"));
  return text;
}

std::string describe_machine(const Scenario& scenario, const Result& result) {
  std::string machine = "this computer, over Open MPI";
  if (result.simulated) {
    const PlatformSize size = result.simulated->platform_size;
    machine = fmt::format("{}, simulated{} {} with {}", scenario.machine.platform,
                          result.simulated->platform_grown ? " and grown to" : ":",
                          counted(size.hosts, "node"), counted(size.cores, "core"));
  }
  std::string timing;
  if (!scenario.machine.recording.empty()) {
    timing =
        labelled("Schedule", "messages in the order of a real run; the times are the platform's");
  } else if (result.simulated && !result.simulated->schedule.empty()) {
    timing = labelled("Schedule", "disturbed by " + size_in_words(result.simulated->schedule));
  }
  return labelled("Machine", machine) + timing +
         labelled("Search",
                  describe_search(scenario.settings, scenario.machine.grid, result.partition));
}

std::string describe_answer(const Scenario& scenario, const Result& result) {
  const std::string& unit = result.input.cost_unit;
  const auto cost = [&](double value) {
    return fmt::format("{:.9g}{}{}", value, unit.empty() ? "" : " ", unit);
  };

  std::string text;
  for (std::size_t i = 0; i < result.sources.size(); ++i) {
    const double start = scenario.sources[i].starting_cost;
    text += labelled("From", describe_place(scenario.sources[i], result.sources[i]) +
                                 (start > 0 ? ", starting at " + cost(start) : ""));
  }
  for (std::size_t i = 0; i < result.targets.size(); ++i) {
    const TargetResult& target = result.targets[i];
    text += labelled("To", describe_place(scenario.targets[i], target.place));
    text += labelled("Cost", target.cost ? fmt::format("{}, by a path of {}", cost(*target.cost),
                                                       counted(target.path.size(), "node"))
                                         : target.why_no_cost);
  }
  if ((result.targets.empty() || scenario.reach == Reach::everywhere) && result.distances) {
    const auto [reached, sum, max] = *result.distances;
    text += labelled("Reached", fmt::format("{} of {}; mean cost {}, greatest {}",
                                            with_commas(reached), result.input.count_of_sites(),
                                            cost(sum / static_cast<double>(reached)), cost(max)));
  }
  if (const auto& check = result.verification) {
    text += check->fault ? labelled("WRONG", *check->fault)
                         : labelled("Verified", fmt::format("Boost.Graph agrees on {} and {}",
                                                            counted(check->costs_checked, "cost"),
                                                            counted(check->paths_checked, "path")));
  }
  return text;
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
      labelled("Work", fmt::format("{} processed, {} re-inserted; {} of {} in all",
                                   counted(total.processed, "node"), with_commas(total.reinserted),
                                   counted(total.messages, "message"),
                                   format_bytes(static_cast<double>(total.bytes))));
  const auto delay_s = result.simulated ? result.simulated->detection_delay_s() : std::nullopt;
  if (scenario.settings.algorithm().is_asynchronous()) {
    text += labelled(
        "Ending",
        fmt::format(
            "{} sent {}{}", kind_of(scenario.settings.termination).name,
            counted(total.detector_messages, "message"),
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
  return text;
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
std::string rank_table(const std::vector<RankMeasures>& ranks) {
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

  constexpr std::string_view layout = "{:>5}  {:<36}  {:>11}  {:>11}  {:>9}\n";
  std::string text = fmt::format(layout, "rank", "# compute  + communication  . idle", "processed",
                                 "re-inserted", "messages");
  for (const std::size_t rank : shown) {
    const RankMeasures& measures = ranks[rank];
    text += fmt::format(
        layout, rank, time_bar(measures.time), with_commas(measures.search.processed),
        with_commas(measures.search.reinserted), with_commas(measures.traffic.messages_sent));
  }
  return text + note;
}

}  // namespace

std::string describe_input(const InputFacts& facts) {
  std::string text;
  for (const auto& [label, line] : facts.summary) text += labelled(label, line);
  return text;
}

std::string summarise(const Scenario& scenario, const Result& result) {
  std::string text = describe_input(result.input) + describe_machine(scenario, result);
  if (result.finished())
    text += "\n" + describe_answer(scenario, result) + "\n" + describe_effort(scenario, result);
  if (result.measured.ranks.size() > 1) text += "\n" + rank_table(result.measured.ranks);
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
