#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "algorithms/runtime/tuning.hpp"
#include "sim/protocol/time.hpp"

namespace parpath {

/// Recognises a loop that does nothing but poll, so that its rounds can be skipped until a message
/// comes. Such a loop takes the same short way each time, and leaves its variables as they were.
class SpinDetector {
 public:
  struct Poll {
    /// A hash of the way that the program took from the last poll, and of all that it compared.
    std::uint64_t signature;
    std::uint64_t blocks;     ///< on that way
    std::uint64_t registers;  ///< a hash of them, and of the nearest locals
  };

  explicit SpinDetector(const Tuning& tuning) : tuning_(tuning) {}

  /// Whether this is the next poll of a loop that only waits. If not, any loop is forgotten.
  bool continues_with(const Poll& poll);

  /// After each poll that changed nothing. `hash_variables` is slow, and is seldom called.
  void note(const Poll& poll, Time now, const std::function<std::uint64_t()>& hash_variables);

  /// Something came, which each poll of the loop must have its turn to see.
  void on_arrival() { quiet_ = {}; }

  void skip(Time rounds) { quiet_.round_start += rounds; }
  void reset();

  /// It changes something after all, so it is not looked at again until it has run much longer.
  void refute();

  std::uint64_t polls() const { return repeats_; }

  bool is_spinning() const { return is_spinning_; }

  /// How long a round takes, if one has just ended and all that follow will be the same.
  std::optional<Time> skippable_round() const { return skippable_round_; }

  /// It has gone round so often that it may be blamed for a deadlock.
  bool is_beyond_doubt() const;

 private:
  struct Quiet {
    std::uint64_t polls = 0;
    Time round_start{};
  };

  void find_period();

  const Tuning& tuning_;
  std::vector<std::uint64_t> signatures_;  ///< the latest; with a period, those of one round
  std::size_t period_ = 0;
  std::uint64_t repeats_ = 0;    ///< polls since the period was found
  std::uint64_t variables_ = 0;  ///< as they were last hashed
  std::uint64_t first_round_to_look_at_ = 0;
  bool is_spinning_ = false;
  Quiet quiet_;  ///< since the last arrival
  std::optional<Time> skippable_round_;
};

}  // namespace parpath
