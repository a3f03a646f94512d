#pragma once

#include "algorithms/partition/part.hpp"
#include "algorithms/runtime/runtime.hpp"
#include "algorithms/single_source/labels.hpp"
#include "algorithms/single_source/search.hpp"

namespace parpath {

/// A rank's labels and its queue, kept in step. It does the steps that all kernels share, and
/// counts, charges and reports them. Given a final class of queue, it makes no virtual call to it.
template <class Queue>
class Frontier {
 public:
  Frontier(Runtime& runtime, const Part& part, Labels& labels, Queue& queue)
      : runtime_(runtime), part_(part), labels_(labels), queue_(queue) {
    runtime.charge(Work::cleared_byte, queue.cleared_bytes());
  }

  void start_from(std::span<const Source> sources) {
    for (const Source& source : sources) {
      if (const auto node = part_.numbering.local(source.node))
        lower(*node, source.starting_cost, Parent::none());
    }
  }

  bool empty() const { return queue_.size() == 0; }

  NodeId take() {
    const NodeId node = queue_.take_next();
    count_as_processed(node);
    return node;
  }

  void count_as_processed(NodeId node) {
    runtime_.witness().on_processed(node, labels_.cost(node), labels_.parent(node).node_or(node));
    ++counts_.processed;
    runtime_.charge(Work::node);
    charge_queue();
  }

  /// Tries the node's arcs, and names each shared node whose cost falls.
  void relax(NodeId node, const auto& on_shared_node_lowered) {
    const Relaxation relaxation =
        part_.graph->relax(node, labels_.cost(node), labels_.padded_costs());
    relaxation.charge_to(runtime_);
    for (const Offer& offer : relaxation.offers) {
      const bool fell = lower(offer.node, offer.cost, Parent::node(node));
      if (fell && part_.border.is_shared(offer.node)) on_shared_node_lowered(offer.node);
    }
  }

  void receive(Update update, Rank from) {
    ++counts_.received;
    lower(update.node, update.cost, Parent::copy_on(from));
  }

  void receive_all(const Message& updates) {
    for (std::size_t i = 0; i < updates.count<Update>(); ++i)
      receive(updates.read<Update>(i), updates.from);
  }

  void charge_queue() { runtime_.charge(Work::queue_step, queue_.take_step_count()); }

  Backlog backlog(double max_cost, bool has_unsent_updates) const {
    return {queue_.size(), empty() ? unreached : queue_.least_cost(), max_cost, has_unsent_updates};
  }

  const SearchCounts& counts() const { return counts_; }

 private:
  /// Takes the cost if it is the best so far.
  [[gnu::always_inline]] bool lower(NodeId node, double cost, Parent parent) {
    runtime_.charge(Work::label);
    const double old_cost = labels_.cost(node);
    if (cost >= old_cost) return false;

    ++counts_.updated;
    labels_.set(node, cost, parent);
    if (part_.border.is_ghost(node)) return true;  // Its owner searches on from it.

    const bool is_new = old_cost == unreached;
    const bool was_processed = !is_new && !queue_.contains(node);
    counts_.inserted += is_new ? 1 : 0;
    counts_.reinserted += was_processed ? 1 : 0;
    if (was_processed || parent.is_copy()) runtime_.witness().on_corrected(node, cost);
    queue_.insert_or_lower(node, cost);
    charge_queue();
    return true;
  }

  Runtime& runtime_;
  const Part& part_;
  Labels& labels_;
  Queue& queue_;
  SearchCounts counts_;
};

}  // namespace parpath
