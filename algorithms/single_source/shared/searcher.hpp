#pragma once

#include <functional>
#include <vector>

#include "algorithms/single_source/arc_sample.hpp"
#include "algorithms/single_source/shared/shared_graph.hpp"
#include "algorithms/single_source/shared/shared_labels.hpp"
#include "algorithms/single_source/shared/target_bound.hpp"

namespace parpath {

/// One for each thread that has a queue of its own.
using ThreadQueues = std::vector<std::unique_ptr<NodeQueue>>;

/// What all the threads of a search share, whatever the kernel.
struct CommonGround {
  CommonGround(const Query& query, const Part& whole, const ThreadQueues& thread_queues)
      : queues(thread_queues),
        bound(query, whole.numbering),
        labels(whole.graph->node_count()),
        no_costs(whole.graph->node_count() + cost_padding, unreached) {}

  const ThreadQueues& queues;
  TargetBound bound;
  SharedLabels labels;
  std::vector<double> no_costs;  ///< to relax against, as vector code must not read the labels
};

/// One thread's hands on the labels. It does the steps that all shared-memory kernels have in
/// common, and counts, charges and reports them.
class Searcher final : public SearchState {
 public:
  Searcher(Thread& own_thread, const SearchTask& task, const SharedGraph& whole_graph,
           CommonGround& common)
      : thread(own_thread),
        settings(task.settings),
        graph(whole_graph),
        sources_(task.query.sources),
        common_(common) {}

  NodeId node_count() const { return graph.part.graph->node_count(); }
  SharedLabel& label(NodeId node) const { return common_.labels[node]; }
  const ThreadQueues& thread_queues() const { return common_.queues; }
  double max_cost() const { return common_.bound.max_cost(thread); }
  ArcSample sample_arcs() const {
    return ArcSample::of(*graph.part.graph, common_.no_costs, thread);
  }

  /// The first thread makes the sources' offers.
  void offer_sources(const auto& take_offer) const {
    for (const Source& source : thread.rank() == 0 ? sources_ : std::span<const Source>()) {
      take_offer(Offer{source.starting_cost, graph.part.numbering.local(source.node).value()},
                 Parent::none());
    }
  }

  /// Tries the arcs of a node, and hands on the offers that pass Bertsekas's test before the lock.
  void process(Offer taken, const auto& take_offer) {
    thread.witness().on_processed(taken.node, taken.cost, taken.node);
    ++counts.processed;
    thread.charge(Work::node);
    common_.bound.on_processed(thread, taken.node, taken.cost);
    if (taken.cost >= max_cost()) return;
    const Relaxation arcs = graph.part.graph->relax(taken.node, taken.cost, common_.no_costs);
    arcs.charge_to(thread);
    for (const Offer& offer : arcs.offers) {
      if (offer.cost < thread.load_relaxed(label(offer.node).cost))
        take_offer(offer, Parent::node(taken.node));
    }
  }

  /// The test again, under the lock. If the cost falls, `enqueue(label, is_new)` is called before
  /// the lock is let go.
  void lower(Offer offer, Parent parent, const auto& enqueue) {
    SharedLabel& target = label(offer.node);
    thread.charge(Work::label);
    thread.with_lock(target.lock, [&] {
      const double old_cost = thread.load_relaxed(target.cost);
      if (offer.cost >= old_cost) return;
      thread.write(target.cost, offer.cost);
      target.parent = parent;
      const bool is_new = old_cost == unreached;
      ++counts.updated;
      counts.inserted += is_new ? 1 : 0;
      counts.reinserted +=
          !is_new && thread.load_relaxed(target.queue) == SharedLabel::in_no_queue ? 1 : 0;
      enqueue(target, is_new);
    });
  }

  void charge_for(NodeQueue& queue) const {
    thread.charge(Work::queue_step, queue.take_step_count());
  }

  /// Shows onlookers the queue that this thread takes from.
  void start_with(const NodeQueue& queue) {
    start_with([&queue] {
      return Backlog{queue.size(), queue.size() == 0 ? unreached : queue.least_cost()};
    });
  }

  void start_with(std::function<Backlog()> own_backlog) {
    own_backlog_ = std::move(own_backlog);
    thread.witness().on_started(*this);
  }

  Backlog backlog() const override {
    Backlog backlog = own_backlog_();
    backlog.max_cost = common_.bound.max_cost_for_onlookers();
    return backlog;
  }

  std::span<const double> costs() const override {
    costs_.resize(node_count());
    for (NodeId node = 0; node < costs_.size(); ++node) costs_[node] = label(node).cost;
    return costs_;
  }

  Thread& thread;
  const SearchSettings& settings;
  const SharedGraph& graph;
  SearchCounts counts;

 private:
  std::span<const Source> sources_;
  CommonGround& common_;
  std::function<Backlog()> own_backlog_;
  mutable std::vector<double> costs_;
};

/// One object for all threads, which holds what else they share. The first thread makes it.
class SharedKernel {
 public:
  virtual ~SharedKernel() = default;

  /// Every thread calls it, and returns when the search is over.
  virtual void run(Searcher& searcher) = 0;
};

}  // namespace parpath
