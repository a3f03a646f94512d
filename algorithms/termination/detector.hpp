#pragma once

#include "algorithms/runtime/runtime.hpp"

namespace parpath {

/// Finds out when an asynchronous computation is over: every rank is passive, and no message that
/// could wake one is on its way. The kernel tells it of each such message; it sends its own.
class TerminationDetector {
 public:
  virtual ~TerminationDetector() = default;

  virtual void on_work_sent(Rank to) = 0;
  virtual void on_work_received(Rank from) = 0;

  /// The rank has nothing to do or to send until more work comes. Called before every wait.
  virtual void on_passive() = 0;

  /// A message tagged `detector` or `terminate`.
  virtual void on_message(const Message& message) = 0;

  bool has_terminated() const { return terminated_; }

 protected:
  void set_terminated() { terminated_ = true; }

 private:
  bool terminated_ = false;
};

}  // namespace parpath
