// Dijkstra's algorithm from each source in turn. Rank 0 broadcasts the graph, the sources are dealt
// out, and no more is said until the end. With negative arcs it is Johnson's method: the queue is
// ordered by the reweighted costs.
//
// An update, Joshi's future work, begins each row from its last tree of paths. It forgets the nodes
// that hang from an arc that has become more expensive, and searches only from where something has
// changed.
#include <cmath>

#include "algorithms/all_pairs/kernels.hpp"
#include "algorithms/queue/heap.hpp"

namespace parpath {
namespace {

class RowSearch {
 public:
  RowSearch(Runtime& runtime, NodeId node_count, std::span<const Arc> arcs,
            std::span<const double> potentials, bool updates)
      : runtime_(runtime),
        potentials_(potentials),
        deepest_potential_(potentials.empty() ? 0 : -std::ranges::min(potentials)),
        arcs_from_(node_count,
                   [&](auto add) {
                     for (const Arc& arc : arcs) add(arc.tail, {arc.head, arc.cost});
                   }),
        arcs_into_(updates ? node_count : 0,
                   [&](auto add) {
                     for (const Arc& arc : arcs.first(updates ? arcs.size() : 0))
                       add(arc.head, {arc.tail, arc.cost});
                   }),
        distances_(node_count),
        hops_(node_count),
        heap_(node_count) {
    runtime.charge(Work::label, arcs.size() * (updates ? 2 : 1));
    runtime.charge(Work::cleared_byte, row_bytes() + heap_.cleared_bytes());
  }

  void solve(NodeId source) {
    source_ = source;
    runtime_.charge(Work::cleared_byte, row_bytes());
    std::ranges::fill(distances_, unreached);
    std::ranges::fill(hops_, no_hop);
    offer(source, 0, no_hop);
    settle_all();
  }

  /// A removed arc is a change to the cost `unreached`.
  void update(NodeId source, std::span<const double> distances, std::span<const NodeId> hops,
              std::span<const Arc> changes) {
    source_ = source;
    runtime_.charge(Work::cleared_byte, row_bytes());
    std::ranges::copy(distances, distances_.begin());
    std::ranges::copy(hops, hops_.begin());
    std::vector<NodeId> forgotten;
    for (const auto [tail, head, cost] : changes) {
      if (hops_[head] == tail && distances_[tail] + cost > distances_[head])
        forget_subtree(head, forgotten);
    }
    for (const NodeId node : forgotten) {
      for (const OutArc& back : arcs_into_[node])
        offer(node, distances_[back.head] + back.cost, back.head);
      runtime_.charge(Work::network_arc, arcs_into_[node].size());
    }
    for (const auto [tail, head, cost] : changes) offer(head, distances_[tail] + cost, tail);
    runtime_.charge(Work::network_arc, 2 * changes.size());
    settle_all();
  }

  void hand_in(SolutionSink& sink) {
    const auto count = static_cast<std::uint32_t>(distances_.size());
    sink.add({source_, 0, count, count}, distances_.data(), hops_.data());
  }

 private:
  std::size_t row_bytes() const { return distances_.size() * (sizeof(double) + sizeof(NodeId)); }

  void offer(NodeId node, double distance, NodeId hop) {
    if (distance >= distances_[node]) return;
    double key = distance;
    if (!potentials_.empty()) {
      // A way round a cycle of no cost can seem cheaper, by rounding alone.
      if (distances_[node] - distance <= 1e-9 * (std::abs(distance) + deepest_potential_) &&
          lies_under(hop, node))
        return;
      key = std::max(0.0, distance + potentials_[source_] - potentials_[node]);
    }
    runtime_.charge(Work::label);
    distances_[node] = distance;
    hops_[node] = hop;
    heap_.insert_or_lower(node, key);
  }

  bool lies_under(NodeId below, NodeId above) const {
    while (below != above && below != no_hop) below = hops_[below];
    return below == above;
  }

  void settle_all() {
    while (heap_.size() > 0) {
      const NodeId node = heap_.take_next();
      for (const OutArc& arc : arcs_from_[node]) offer(arc.head, distances_[node] + arc.cost, node);
      runtime_.charge(Work::node);
      runtime_.charge(Work::network_arc, arcs_from_[node].size());
    }
    runtime_.charge(Work::queue_step, heap_.take_step_count());
  }

  void forget_subtree(NodeId root, std::vector<NodeId>& forgotten) {
    const auto forget = [&](NodeId node) {
      distances_[node] = unreached;
      hops_[node] = no_hop;
      forgotten.push_back(node);
      runtime_.charge(Work::label);
      runtime_.charge(Work::network_arc, arcs_from_[node].size());
    };
    std::size_t next = forgotten.size();
    for (forget(root); next < forgotten.size(); ++next) {
      for (const OutArc& arc : arcs_from_[forgotten[next]]) {
        if (hops_[arc.head] == forgotten[next]) forget(arc.head);
      }
    }
  }

  Runtime& runtime_;
  std::span<const double> potentials_;
  double deepest_potential_;
  Grouped<OutArc> arcs_from_;
  Grouped<OutArc> arcs_into_;
  NodeId source_ = 0;
  std::vector<double> distances_;
  std::vector<NodeId> hops_;
  Heap heap_;
};

}  // namespace

void solve_by_dijkstra(Runtime& runtime, const AllPairsTask& task, const AllPairsInput& input,
                       SolutionSink& sink) {
  const Group workers{
      0, 1, static_cast<Rank>(std::min<std::int64_t>(runtime.rank_count(), task.site_count))};
  if (runtime.rank() >= workers.size) return;
  std::vector<Arc> arcs(input.arcs.begin(), input.arcs.end());
  arcs.resize(task.arc_count + task.change_count);
  runtime.charge(Work::cleared_byte, std::span(arcs).size_bytes());
  Relay(runtime, workers, 0, Broadcast::tree, Tag::input, arcs.data(), sizeof(Arc) * arcs.size())
      .finish();

  const bool updates = task.method == AllPairsMethod::update;
  const std::size_t size = task.node_count;
  RowSearch search(runtime, task.node_count, std::span(arcs).first(task.arc_count),
                   input.potentials, updates);
  for (std::size_t source = runtime.rank(), at = 0; source < task.site_count;
       source += workers.size, at += size) {
    if (updates) {
      search.update(source, input.distances.subspan(at, size), input.hops.subspan(at, size),
                    std::span(arcs).subspan(task.arc_count));
    } else {
      search.solve(source);
    }
    search.hand_in(sink);
  }
}

}  // namespace parpath
