#include "scenarios/launch/spread.hpp"

#include "native/median.hpp"
#include "scenarios/launch/simulator.hpp"
#include "scenarios/query/measurements.hpp"
#include "scenarios/support/quantities.hpp"

namespace parpath {

Spread Spread::of(std::vector<double> seconds) {
  return {seconds.size(), median(seconds), std::ranges::min(seconds), std::ranges::max(seconds)};
}

std::string Spread::text() const {
  if (runs == 1) return format_seconds(median_s);
  return fmt::format("{} ({} to {})", format_seconds(median_s), format_seconds(low_s),
                     format_seconds(high_s));
}

std::optional<Spread> repeat(Simulator& simulator, Request request, double undisturbed_s,
                             std::uint32_t count, std::vector<std::string>& notes) {
  if (count < 2) return std::nullopt;
  RunOptions plain;
  plain.shortcuts = request.options.shortcuts;
  plain.budget = request.options.budget;
  request.options = plain;
  std::vector<Request> requests(count, request);
  for (std::uint32_t i = 0; i < count; ++i) requests[i].schedule.emplace_back(Variation{i + 1});
  std::vector<double> seconds;
  for (const Reply& reply : simulator.run_all(requests)) {
    const Failure failure = reply.observation.failure;
    if (failure == Failure::none || failure == Failure::unreceived_message)
      seconds.push_back(reply.setup_s + reply.time_s);
  }
  if (seconds.size() < count)
    notes.push_back(
        fmt::format("{} of the {} repeats failed, and are left out; parpath explore finds out why",
                    count - seconds.size(), count));
  if (seconds.empty()) return std::nullopt;
  Spread spread = Spread::of(seconds);
  spread.low_s = std::min(spread.low_s, undisturbed_s);
  spread.high_s = std::max(spread.high_s, undisturbed_s);
  return spread;
}

}  // namespace parpath
