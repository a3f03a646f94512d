#pragma once

#include <vector>

#include "algorithms/queue/bucket_queue.hpp"
#include "algorithms/single_source/outbox.hpp"
#include "algorithms/single_source/wavefront/window.hpp"

namespace parpath {

/// Decides when the other holders of shared nodes hear their costs.
///
/// A node is told once it leaves the queue, not each time that its cost falls. A hub's mirrors that
/// have only heavy arcs are told later still, when the search nears the costs that those offer. By
/// then the hub's cost is final, and the messages are full.
class Teller {
 public:
  /// `batch` is the most steps that a cost may wait.
  Teller(Runtime& runtime, const Border& border, const Labels& labels, Outbox& outbox,
         std::uint32_t batch)
      : runtime_(runtime), border_(border), labels_(labels), outbox_(outbox), batch_(batch) {}

  bool empty() const { return untold_.empty(); }

  /// A shared node, or a reminder of its heavy links, from the queue.
  void add(const Offer& entry) { untold_.push_back(entry); }
  void on_steps(std::size_t count) { steps_waited_ = empty() ? 0 : steps_waited_ + count; }

  /// Whether a rank that has more work should stop to tell.
  bool is_due(double least_queued, const Window& window) const;

  /// One message to each neighbour that it concerns. Reminders go into the queue.
  void tell(BucketQueue& queue);

 private:
  void tell_next_links(const Offer& entry);

  Runtime& runtime_;
  const Border& border_;
  const Labels& labels_;
  Outbox& outbox_;
  std::uint32_t batch_;
  std::vector<Offer> untold_;
  std::vector<Offer> reminders_;
  std::uint64_t steps_waited_ = 0;
  std::size_t messages_last_time_ = 1;
};

}  // namespace parpath
