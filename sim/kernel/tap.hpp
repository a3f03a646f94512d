#pragma once

#include "algorithms/runtime/witness.hpp"
#include "sim/machine/events.hpp"

namespace parpath {

/// A witness that sees a rank's clock and its events too. This base class ignores them.
class Tap : public Witness, public EventListener {
 public:
  virtual void on_attached(const CoreClock& /*clock*/) {}
  virtual void on_polled(Time /*now*/) {}
};

}  // namespace parpath
