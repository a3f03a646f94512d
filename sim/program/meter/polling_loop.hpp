#pragma once

#include <optional>

#include "sim/machine/world.hpp"
#include "sim/program/meter/idleness_proof.hpp"
#include "sim/program/meter/spin_detector.hpp"
#include "sim/program/meter/work_meter.hpp"

namespace parpath {

/// Follows one rank's polls, and skips the rounds of a loop that only waits for a message. Such a
/// loop's time is idle whether its rounds are run or skipped, so skipping changes no result.
class PollingLoop {
 public:
  PollingLoop(World& world, Rank rank, Core& core, WorkMeter& meter, const Tuning& tuning)
      : world_(world),
        rank_(rank),
        core_(core),
        meter_(meter),
        spin_(tuning),
        needs_proof_(!tuning.first_mpi) {}

  /// Whether this poll goes on with such a loop. `registers` is a hash of them.
  bool begin_poll(std::uint64_t registers);

  /// After any MPI call. If that was a poll which changed nothing, it may skip rounds.
  void end_call(ProgramState& state);

  /// The program has done something other than poll in vain.
  void forget();

  void on_arrival() {
    spin_.on_arrival();
    proof_.on_arrival();
  }

  bool is_spinning() const { return spin_.is_spinning(); }
  Time spinning_since() const { return spinning_since_; }

  /// It has gone round so often that it may be blamed for a deadlock.
  bool is_beyond_doubt() const {
    return spin_.is_beyond_doubt() && (proof_.is_proved() || !needs_proof_);
  }

  /// Wakes the rank, if it has fallen asleep in a loop that may yet end by itself.
  bool make_sure();

 private:
  void turn_to_work();
  void skip_rounds(Time round);

  World& world_;
  Rank rank_;
  Core& core_;
  WorkMeter& meter_;
  SpinDetector spin_;
  bool needs_proof_;
  IdlenessProof proof_;
  std::optional<SpinDetector::Poll> poll_;
  Time spinning_since_{};
  bool must_make_sure_ = false;
};

}  // namespace parpath
