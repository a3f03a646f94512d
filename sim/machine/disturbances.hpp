#pragma once

#include "sim/protocol/schedule.hpp"

namespace parpath {

/// The part of a schedule that acts on one rank's work and on the messages that it sends.
class Disturbances {
 public:
  Disturbances(const Schedule& schedule, Rank rank);

  double slowdown() const { return slowdown_; }
  bool is_unbuffered() const { return is_unbuffered_; }

  /// How much later than `due` the message comes.
  Time lateness(const MessageName& name, Time sent, Time due) const;

 private:
  Schedule on_messages_;
  double slowdown_ = 1;
  bool is_unbuffered_ = false;
};

}  // namespace parpath
