#pragma once

#include "algorithms/runtime/collectives.hpp"
#include "algorithms/runtime/runtime.hpp"

namespace parpath {

/// Finds out when an asynchronous computation is over: every rank is passive, and no message that
/// could wake one is on its way. The kernel tells it of each such message; it sends its own.
/// Every rank begins active.
class TerminationDetector {
 public:
  explicit TerminationDetector(Runtime& runtime) : runtime_(runtime) {}
  virtual ~TerminationDetector() = default;

  virtual void on_work_sent(Rank to) = 0;
  virtual void on_work_received(Rank from) = 0;

  /// The rank has nothing to do or to send until more work comes. Called before every wait.
  virtual void on_passive() = 0;

  /// The rank is at work, but spares a moment. How often is the user's choice; by default, never.
  virtual void on_busy() {}

  /// The rank has processed a target before it heard of any other rank doing so.
  virtual void on_first_at_target() {}

  /// A message tagged `detector` or `terminate`.
  void on_message(const Message& message) {
    if (message.tag == Tag::terminate) return terminate();
    on_detector_message(message);
  }

  bool has_terminated() const { return terminated_; }

 protected:
  virtual void on_detector_message(const Message& message) = 0;

  /// Passes the news on. This way it must start from rank 0.
  virtual void spread_termination() { pass_down_tree(runtime_, Tag::terminate); }

  void terminate() {
    terminated_ = true;
    runtime_.witness().on_terminated();
    spread_termination();
  }

  Runtime& runtime_;

 private:
  bool terminated_ = false;
};

}  // namespace parpath
