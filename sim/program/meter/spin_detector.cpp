#include "sim/program/meter/spin_detector.hpp"

#include <bit>
#include <span>
#include <utility>

namespace parpath {
namespace {

constexpr std::size_t most_signatures = 1 << 15;
constexpr std::uint64_t polls_beyond_doubt = 1 << 12;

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

bool SpinDetector::continues_with(const Poll& poll) {
  if (period_ > 0 && poll.signature != signatures_[repeats_ % period_]) reset();
  return is_spinning_;
}

void SpinDetector::note(const Poll& poll, Time now,
                        const std::function<std::uint64_t()>& hash_variables) {
  const std::uint64_t rounds_between_looks = tuning_.polling_loop_rounds;
  skippable_round_.reset();
  if (period_ == 0) {
    // The way into the loop may be long.
    if (poll.blocks > tuning_.polling_loop_blocks) return signatures_.clear();
    signatures_.push_back(poll.signature);
    if (signatures_.size() >= tuning_.polling_loop_polls && std::has_single_bit(signatures_.size()))
      find_period();
    return;
  }
  const std::uint64_t round = repeats_ / period_;
  if (repeats_++ % period_ == 0 && !is_spinning_ && round >= first_round_to_look_at_ &&
      round % rounds_between_looks < 3) {
    const std::uint64_t before = std::exchange(variables_, poll.registers + hash_variables());
    is_spinning_ = round % rounds_between_looks > 0 && before == variables_;
  }
  if (!is_spinning_ || quiet_.polls++ % period_ != 0) return;
  if (quiet_.polls > 1) skippable_round_ = now - quiet_.round_start;
  quiet_.round_start = now;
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
  first_round_to_look_at_ = 0;
  is_spinning_ = false;
  quiet_ = {};
  skippable_round_.reset();
}

void SpinDetector::refute() {
  first_round_to_look_at_ = 4 * repeats_ / period_;
  is_spinning_ = false;
  quiet_ = {};
  skippable_round_.reset();
}

bool SpinDetector::is_beyond_doubt() const {
  return quiet_.polls > period_ && repeats_ >= polls_beyond_doubt;
}

}  // namespace parpath
