// Richardson and Lucy's iteration: each price is multiplied by the mean of measured over predicted
// time, in the timings where it counts. So no price goes negative, and all timings weigh alike.
#include "scenarios/calibrate/price_fit.hpp"

#include "native/median.hpp"
#include "platforms/machine_model.hpp"
#include "platforms/price_curve.hpp"

namespace parpath {
namespace {

/// `anchor` pulls on each price with a small part of one timing's weight.
FittedPrices refined(const FittedPrices& anchor, std::span<const TimedWork> timings, bool by_size) {
  constexpr double pull = 0.01;
  FittedPrices prices = anchor;
  for (int round = 0; round < 2000; ++round) {
    FittedPrices wanted;  // Both hold shares of timings here.
    FittedPrices present;
    for (const TimedWork& timing : timings) {
      const double predicted = prices.seconds_for(timing);
      const auto weights = by_size
                               ? PriceCurve::weights(FittedPrices::sizes, timing.working_set_bytes)
                               : std::vector<double>(FittedPrices::sizes.size(), 1);
      for (std::size_t kind = 0; kind < work_names.size(); ++kind) {
        for (std::size_t size = 0; size < weights.size(); ++size) {
          const double part = static_cast<double>(timing.work.counts[kind]) * weights[size] *
                              prices.seconds[kind][size];
          wanted.seconds[kind][size] += part / predicted;
          present.seconds[kind][size] += part / timing.seconds;
        }
      }
    }
    for (std::size_t kind = 0; kind < work_names.size(); ++kind) {
      for (std::size_t size = 0; size < FittedPrices::sizes.size(); ++size) {
        double& price = prices.seconds[kind][size];
        price *= (wanted.seconds[kind][size] + pull) /
                 (present.seconds[kind][size] + pull * price / anchor.seconds[kind][size]);
      }
    }
  }
  return prices;
}

}  // namespace

FittedPrices FittedPrices::to(std::span<const TimedWork> timings, bool by_size) {
  const auto defaults_times = [](double factor) {
    FittedPrices prices;
    for (std::size_t kind = 0; kind < work_names.size(); ++kind)
      prices.seconds[kind].fill(factor * DefaultPrices().work[kind]);
    return prices;
  };
  std::vector<double> factors;
  for (const TimedWork& timing : timings)
    factors.push_back(timing.seconds / defaults_times(1).seconds_for(timing));
  const FittedPrices level = refined(defaults_times(median(factors)), timings, false);
  return by_size ? refined(level, timings, true) : level;
}

double FittedPrices::seconds_for(const TimedWork& timing) const {
  const auto weights = PriceCurve::weights(sizes, timing.working_set_bytes);
  double total = 0;
  for (std::size_t kind = 0; kind < work_names.size(); ++kind) {
    for (std::size_t size = 0; size < sizes.size(); ++size)
      total += static_cast<double>(timing.work.counts[kind]) * weights[size] * seconds[kind][size];
  }
  return total;
}

}  // namespace parpath
