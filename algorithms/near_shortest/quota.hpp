#pragma once

#include <deque>

#include "algorithms/near_shortest/paths_task.hpp"

namespace parpath {

/// Makes all ranks together stop at exactly `max_paths`. A rank needs a ticket for each path, asks
/// rank 0 for more when it has none, and gives back what it cannot use. A rank that waits for
/// tickets is passive, so the detector ends the run when the last is spent.
class Quota {
 public:
  Quota(Runtime& runtime, TerminationDetector& detector, std::uint64_t max_paths);

  std::uint64_t tickets() const { return tickets_; }
  bool is_waiting() const { return is_waiting_; }

  void spend(std::uint64_t paths) { tickets_ -= is_limited_ ? paths : 0; }
  void ask_for_more();
  void give_back();
  void on_message(const Message& message);

 private:
  /// An amount of 0 is a request.
  void tell_bank(std::uint64_t amount);
  void serve(Rank customer, std::uint64_t amount);
  void send(Rank to, std::uint64_t amount);
  std::uint64_t share_of(std::uint64_t amount) const { return amount / 2 / runtime_.rank_count(); }

  Runtime& runtime_;
  TerminationDetector& detector_;
  bool is_limited_;
  std::uint64_t tickets_;
  bool is_waiting_ = false;

  // At rank 0.
  std::uint64_t in_bank_;
  std::deque<Rank> customers_;
};

}  // namespace parpath
