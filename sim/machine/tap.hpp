#pragma once

#include "algorithms/runtime/witness.hpp"
#include "sim/machine/work_clock.hpp"
#include "sim/protocol/schedule.hpp"

namespace parpath {

/// A witness that sees a rank's clock and its messages too. This base class ignores them.
class Tap : public Witness {
 public:
  virtual void on_attached(const WorkClock& /*clock*/) {}
  virtual void on_polled(Time /*now*/) {}
  virtual void on_sent(const Envelope& /*envelope*/, Bytes /*bytes*/) {}
  virtual void on_received(const Envelope& /*envelope*/, Bytes /*bytes*/) {}

  /// A thread is at a step of shared memory at which another could overtake it.
  virtual void on_accessed(const Envelope& /*envelope*/) {}
};

}  // namespace parpath
