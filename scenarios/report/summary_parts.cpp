#include "scenarios/report/summary_parts.hpp"

#include <numeric>

#include "platforms/text/words.hpp"
#include "scenarios/report/explain/words.hpp"
#include "scenarios/support/quantities.hpp"

namespace parpath {

namespace {

std::string describe_nodes(const MachineOptions& options, const Result& result) {
  if (!result.simulated || options.grid.count() == 1) return "";
  const PlatformSize& size = result.simulated->platform_size;
  const bool is_even =
      std::cmp_equal(size.hosts_used * size.most_ranks_on_a_host, options.grid.count());
  return labelled(
      "Nodes", fmt::format("{} used, {}: {}{} on each", with_commas(size.hosts_used),
                           placement_names[static_cast<std::size_t>(options.alterations.placement)],
                           is_even ? "" : "up to ", counted(size.most_ranks_on_a_host, "rank")));
}

}  // namespace

std::string describe_machine(const MachineOptions& options, Style style, const Result& result) {
  std::string machine = style == Style::shared || options.grid.count() == 1
                            ? "this computer"
                            : "this computer, over Open MPI";
  if (options.chooses_rank_count)
    machine +=
        fmt::format("; {} for this input (--ranks decides)",
                    options.grid.count() == 1 ? "one rank is quickest" : "every core pays off");
  if (result.simulated) {
    const PlatformSize size = result.simulated->platform_size;
    machine = fmt::format("{}, simulated{} {} with {} in all", options.platform,
                          result.simulated->platform_grown ? " and grown to" : ":",
                          counted(size.hosts, "node"), counted(size.cores, "core"));
  }
  if (!options.what_if.empty()) machine += ", with " + options.what_if;
  std::string timing;
  if (!options.recording.empty()) {
    timing =
        labelled("Schedule", "messages in the order of a real run; the times are the platform's");
  } else if (result.simulated && !result.simulated->schedule.empty()) {
    timing = labelled("Schedule", "disturbed by " + size_in_words(result.simulated->schedule));
  }
  return labelled("Machine", machine) + describe_nodes(options, result) + timing;
}

std::string describe_spread(const Result& result) {
  if (!result.spread) return "";
  return labelled("Spread",
                  fmt::format("{}: the median and range of {}", result.spread->text(),
                              counted(result.spread->runs,
                                      result.simulated ? "slightly disturbed run" : "run")));
}

std::string time_bar(const TimeSplit& time) {
  constexpr std::size_t bar_width = 36;
  const auto width = [&](double seconds) {
    return static_cast<std::size_t>(
        std::lround(bar_width * seconds / std::max(time.total_s(), 1e-12)));
  };
  std::string bar(width(time.compute_s), '#');
  bar.resize(width(time.compute_s + time.communication_s), '+');
  bar.resize(bar_width, '.');
  return bar;
}

std::vector<std::size_t> ranks_to_show(const std::vector<RankMeasures>& ranks) {
  constexpr std::size_t most_rows = 20;
  constexpr std::size_t sample_rows = 9;
  std::vector<std::size_t> shown(ranks.size());
  std::iota(shown.begin(), shown.end(), 0);
  if (ranks.size() <= most_rows) return shown;
  std::ranges::stable_sort(shown, {}, [&](std::size_t rank) { return ranks[rank].time.idle_s; });
  for (std::size_t i = 0; i < sample_rows; ++i)
    shown[i] = shown[i * (ranks.size() - 1) / (sample_rows - 1)];
  shown.resize(sample_rows);
  return shown;
}

std::string note_on_ranks_shown(std::size_t shown, std::size_t all) {
  if (shown == all) return "";
  return fmt::format("{} of the {}, from the busiest to the least busy; --json has all\n", shown,
                     counted(all, "rank"));
}

}  // namespace parpath
