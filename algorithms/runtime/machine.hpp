#pragma once

#include <optional>

#include "algorithms/runtime/counts.hpp"
#include "algorithms/runtime/message.hpp"
#include "algorithms/runtime/witness.hpp"

namespace parpath {

/// One rank's place on a real or a simulated machine. Kernels reach it only through a Runtime.
/// Messages from one sender to one receiver arrive in order, whatever their tags.
class Machine {
 public:
  virtual ~Machine() = default;

  virtual Rank rank() const = 0;
  virtual Rank rank_count() const = 0;

  /// Copies the bytes and returns without waiting for the receiver.
  virtual void send(Rank to, Tag tag, Bytes bytes) = 0;
  virtual std::optional<Message> poll() = 0;
  virtual Message wait() = 0;

  /// Since the start of the search.
  virtual TimeSplit time_spent() = 0;

  virtual Witness& witness() { return nobody_; }

 private:
  Witness nobody_;
};

}  // namespace parpath
