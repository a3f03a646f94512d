#include "algorithms/single_source/lock_step.hpp"

#include "algorithms/runtime/collectives.hpp"
#include "algorithms/single_source/exchange.hpp"
#include "algorithms/single_source/frontier.hpp"

namespace parpath {
namespace {

/// The head of a rank's queue.
struct Bid {
  double cost;
  Rank rank;
  std::uint32_t targets;  ///< how many of the query's targets are this node
};

class LockStep final : public SearchState {
 public:
  LockStep(Runtime& runtime, const Part& part, const Query& query, PriorityQueue& queue,
           Labels& labels)
      : runtime_(runtime),
        border_(part.border),
        labels_(labels),
        queue_(queue),
        frontier_(runtime, part, labels, queue),
        exchange_(runtime, part.border, labels),
        is_settled_(part.graph->node_count()),
        targets_left_(query.reach == Reach::any ? 1 : std::ssize(query.targets)) {
    for (const GlobalNode target : query.targets) {
      const auto node = part.numbering.local(target);
      if (node && query.reach != Reach::everywhere) targets_here_.push_back(*node);
    }
    std::ranges::sort(targets_here_);
    runtime.charge(Work::cleared_byte, is_settled_.size() / 8);
    runtime.witness().on_started(*this);
    frontier_.start_from(query.sources);
  }

  SearchEnd run() {
    while (true) {
      const Bid winner = global_minimum();
      targets_left_ -= winner.targets;
      if (winner.cost == unreached || (winner.targets > 0 && targets_left_ <= 0)) {
        runtime_.witness().on_terminated();
        return {frontier_.counts(), winner.cost == unreached};
      }
      if (winner.rank == runtime_.rank()) {
        process_own_node();
      } else if (std::ranges::binary_search(border_.neighbours(), winner.rank)) {
        follow(winner.rank);
      }
    }
  }

  Backlog backlog() const override { return frontier_.backlog(unreached, !exchange_.empty()); }
  std::span<const double> costs() const override { return labels_.costs(); }

 private:
  Bid global_minimum() {
    // A shared node that won on another rank is still queued here.
    while (!frontier_.empty() && is_settled_[queue_.peek()]) queue_.take_next();
    Bid bid{unreached, runtime_.rank(), 0};
    if (!frontier_.empty()) {
      bid.cost = queue_.lower_bound();
      bid.targets =
          static_cast<std::uint32_t>(std::ranges::equal_range(targets_here_, queue_.peek()).size());
    }
    frontier_.charge_queue();
    runtime_.witness().on_passive();
    all_reduce(runtime_, std::span(&bid, 1), [](Bid a, Bid b) { return b.cost < a.cost ? b : a; });
    return bid;
  }

  // Peers hear of the node itself, and then process it too. Owners hear of their ghosts' costs.
  void process_own_node() {
    const NodeId node = frontier_.take();
    if (border_.sharing() == Sharing::peers) {
      if (border_.is_shared(node)) exchange_.mark_changed(node);
      exchange_.send_to_all_neighbours();
    }
    settle(node);
    if (border_.sharing() == Sharing::ghosts) exchange_.send_to_all_neighbours();
  }

  void follow(Rank winner) {
    exchange_.receive_from(winner, [&](Update update) {
      frontier_.receive(update, winner);
      if (border_.sharing() == Sharing::ghosts) return;
      frontier_.count_as_processed(update.node);
      settle(update.node);
    });
  }

  void settle(NodeId node) {
    is_settled_[node] = true;
    frontier_.relax(node, [&](NodeId shared_node) {
      if (border_.is_ghost(shared_node)) exchange_.mark_changed(shared_node);
    });
  }

  Runtime& runtime_;
  const Border& border_;
  const Labels& labels_;
  PriorityQueue& queue_;
  Frontier<PriorityQueue> frontier_;
  Exchange exchange_;
  std::vector<bool> is_settled_;
  std::vector<NodeId> targets_here_;
  std::int64_t targets_left_;
};

}  // namespace

SearchEnd search_in_lock_step(Runtime& runtime, const Part& part, const Query& query,
                              QueueKind queue, Labels& labels) {
  return LockStep(runtime, part, query, *make_queue(queue, part.graph->node_count()), labels).run();
}

}  // namespace parpath
