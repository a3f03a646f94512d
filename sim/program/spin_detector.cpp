#include "sim/program/spin_detector.hpp"

#include <bit>
#include <span>

namespace parpath {
namespace {

constexpr std::size_t fewest_signatures = 8;
constexpr std::size_t most_signatures = 1 << 15;
constexpr std::uint64_t polls_beyond_doubt = 1 << 12;

/// Locals that change unseen may be a mere tally of polls, or a pointer on its way along an array.
constexpr std::uint64_t polls_to_trust_a_changing_stack = 1 << 17;

/// By the prefix function of Knuth, Morris and Pratt.
std::size_t shortest_period(std::span<const std::uint64_t> values) {
  std::vector<std::uint32_t> border(values.size());
  for (std::size_t i = 1; i < values.size(); ++i) {
    std::uint32_t length = border[i - 1];
    while (length > 0 && values[i] != values[length]) length = border[length - 1];
    border[i] = length + (values[i] == values[length] ? 1 : 0);
  }
  return values.size() - border.back();
}

}  // namespace

bool SpinDetector::continues_with(std::uint64_t signature) {
  if (is_spinning() && signature != signatures_[repeats_ % period_]) reset();
  return is_spinning();
}

void SpinDetector::note(std::uint64_t signature, std::uint64_t stack, Time now) {
  skippable_round_.reset();
  if (!is_spinning()) {
    signatures_.push_back(signature);
    if (signatures_.size() >= fewest_signatures && std::has_single_bit(signatures_.size()))
      find_period();
    return;
  }
  ++repeats_;
  if (quiet_.polls++ % period_ != 0) return;
  quiet_.has_repeated =
      quiet_.polls > 1 && (stack == quiet_.stack || repeats_ > polls_to_trust_a_changing_stack);
  if (quiet_.has_repeated) skippable_round_ = now - quiet_.round_start;
  quiet_.round_start = now;
  quiet_.stack = stack;
}

// The first quarter is left out, as the way into a loop differs from the way round it.
void SpinDetector::find_period() {
  const auto latest = std::span(signatures_).subspan(signatures_.size() / 4);
  if (const std::size_t period = shortest_period(latest); 3 * period <= latest.size()) {
    signatures_.erase(signatures_.begin(), signatures_.end() - period);
    period_ = period;
  } else if (signatures_.size() == most_signatures) {
    signatures_.clear();
  }
}

void SpinDetector::reset() {
  signatures_.clear();
  period_ = 0;
  repeats_ = 0;
  quiet_ = {};
  skippable_round_.reset();
}

bool SpinDetector::is_beyond_doubt() const {
  return quiet_.has_repeated && repeats_ >= polls_beyond_doubt;
}

}  // namespace parpath
