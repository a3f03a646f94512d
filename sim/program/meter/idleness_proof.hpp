#pragma once

#include <cstdint>

namespace parpath {

/// A rank's program, as it stands at a poll.
class ProgramState {
 public:
  virtual ~ProgramState() = default;

  /// Quick: of its stack and its globals, and only the two ends of large ones.
  virtual std::uint64_t sampled_hash() const = 0;

  /// Of all its memory: stack, globals and heap.
  virtual std::uint64_t whole_hash() const = 0;
  virtual std::uint64_t memory_bytes() const = 0;

  /// Whether it has had any dealings beyond that memory since the first of these two.
  virtual void watch_surroundings() = 0;
  virtual bool has_used_surroundings() = 0;
};

/// Makes sure that a loop which seems only to wait really does: that one whole round leaves all the
/// program's memory as it was, and uses no file, clock or the like. Every later round then does the
/// same, until a message comes.
class IdlenessProof {
 public:
  enum class Verdict : std::uint8_t { open, idle, working };

  /// At the end of a round, after so many `polls` of this loop. `registers` is a hash of them.
  Verdict after_round(std::uint64_t polls, std::uint64_t registers, ProgramState& state) {
    // Hashing these takes the host about as long as one poll, so a proof at most doubles its time.
    constexpr std::uint64_t bytes_worth_a_poll = 4096;
    if (is_proved_) return Verdict::idle;
    if (is_measuring_) {
      is_measuring_ = false;
      earliest_poll_ = 2 * polls;
      if (registers + state.whole_hash() != hash_) return Verdict::working;
      is_proved_ = !state.has_used_surroundings();
    } else if (polls >= earliest_poll_ && polls >= state.memory_bytes() / bytes_worth_a_poll) {
      is_measuring_ = true;
      hash_ = registers + state.whole_hash();
      state.watch_surroundings();
    }
    return is_proved_ ? Verdict::idle : Verdict::open;
  }

  /// MPI may have written to the program's memory.
  void on_arrival() { is_measuring_ = false; }

  bool is_proved() const { return is_proved_; }

 private:
  bool is_measuring_ = false;
  bool is_proved_ = false;
  std::uint64_t hash_ = 0;
  std::uint64_t earliest_poll_ = 0;
};

}  // namespace parpath
