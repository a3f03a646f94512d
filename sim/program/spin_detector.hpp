#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "sim/protocol/time.hpp"

namespace parpath {

/// Recognises a loop that does nothing but poll.
///
/// A poll's signature is a hash of the way that the program took to it from the last, and of every
/// value that it compared there. A loop that counts towards a limit, or works, has signatures that
/// change. In one that only waits they repeat, and its rounds can be skipped until a message comes.
class SpinDetector {
 public:
  /// Whether this is the next poll of a known loop. If it is not, that loop is forgotten.
  bool continues_with(std::uint64_t signature);

  /// After each poll that changed nothing. `stack` is a hash of the program's registers and locals.
  void note(std::uint64_t signature, std::uint64_t stack, Time now);

  /// Something came, which each poll of the loop must have its turn to see.
  void on_arrival() { quiet_ = {}; }

  void skip(Time rounds) { quiet_.round_start += rounds; }
  void reset();

  bool is_spinning() const { return period_ > 0; }

  /// How long a round takes, if one has just ended and all that follow will be the same.
  std::optional<Time> skippable_round() const { return skippable_round_; }

  /// It has gone round so often that it may be blamed for a deadlock.
  bool is_beyond_doubt() const;

 private:
  struct Quiet {
    std::uint64_t polls = 0;
    Time round_start{};
    std::uint64_t stack = 0;
    bool has_repeated = false;
  };

  void find_period();

  std::vector<std::uint64_t> signatures_;  ///< the latest; once spinning, those of one round
  std::size_t period_ = 0;
  std::uint64_t repeats_ = 0;  ///< polls since the period was found
  Quiet quiet_;                ///< since the last arrival
  std::optional<Time> skippable_round_;
};

}  // namespace parpath
