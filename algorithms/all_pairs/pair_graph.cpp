#include "algorithms/all_pairs/pair_graph.hpp"

#include <algorithm>
#include <cmath>
#include <queue>
#include <tuple>

#include "algorithms/all_pairs/all_pairs_task.hpp"

namespace parpath {
namespace {

auto in_order(const Arc& arc) {
  return std::tuple(arc.tail, arc.head, arc.cost);
}

double length_of_roads(std::span<const Arc> sorted) {
  double length = 0;
  for (auto arc = sorted.begin(); arc != sorted.end();) {
    const auto same = std::ranges::equal_range(sorted, in_order(*arc), {}, in_order);
    const auto back =
        std::ranges::equal_range(sorted, std::tuple(arc->head, arc->tail, arc->cost), {}, in_order);
    const std::size_t counted_already =
        arc->head < arc->tail ? std::min(same.size(), back.size()) : 0;
    length += arc->cost * static_cast<double>(same.size() - counted_already);
    arc = same.end();
  }
  return length;
}

}  // namespace

PairGraph::PairGraph(const WholeGraph& graph, std::vector<GlobalNode> sites)
    : nodes_(std::move(sites)) {
  std::vector<NodeId> number_of(graph.node_count(), no_row);
  for (NodeId site = 0; site < nodes_.size(); ++site) {
    if (const auto node = graph.numbering().local(nodes_[site])) number_of[*node] = site;
  }
  const auto number = [&](NodeId node) {
    if (number_of[node] == no_row) {
      number_of[node] = node_count();
      nodes_.push_back(graph.numbering().global(node));
    }
    return number_of[node];
  };
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    for (const Offer& arc : graph.arcs_from(node))
      arcs_.push_back({number(node), number(arc.node), arc.cost});
  }
  std::ranges::sort(arcs_, {}, in_order);
  road_length_ = length_of_roads(arcs_);

  arcs_.erase(
      std::ranges::unique(arcs_, {}, [](const Arc& arc) { return std::pair(arc.tail, arc.head); })
          .begin(),
      arcs_.end());
  std::erase_if(arcs_, [](const Arc& arc) { return arc.tail == arc.head && arc.cost >= 0; });
  for (NodeId node = 0; node <= node_count(); ++node)
    starts_.push_back(std::ranges::lower_bound(arcs_, node, {}, &Arc::tail) - arcs_.begin());
}

NodeId PairGraph::local(GlobalNode node) const {
  return static_cast<NodeId>(std::ranges::find(nodes_, node) - nodes_.begin());
}

double PairGraph::cost(NodeId tail, NodeId head) const {
  const auto arcs = arcs_from(tail);
  const auto found = std::ranges::lower_bound(arcs, head, {}, &Arc::head);
  return found != arcs.end() && found->head == head ? found->cost : unreached;
}

// A terrain's arc may differ from its reverse in the last digit.
bool PairGraph::is_undirected() const {
  return std::ranges::all_of(arcs_, [&](const Arc& arc) {
    return std::abs(cost(arc.head, arc.tail) - arc.cost) <= 1e-12 * arc.cost;
  });
}

std::vector<NodeId> PairGraph::hops_from(NodeId source, std::span<const double> distances) const {
  using Candidate = std::tuple<double, NodeId, NodeId>;  // Its misfit, head and tail.
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> candidates;
  std::vector<NodeId> hops(node_count(), no_hop);
  std::vector<double> least_misfit(node_count(), unreached);
  candidates.emplace(least_misfit[source] = 0, source, no_hop);
  while (!candidates.empty()) {
    const auto [misfit, node, hop] = candidates.top();
    candidates.pop();
    if (misfit > least_misfit[node]) continue;
    least_misfit[node] = -1;
    hops[node] = hop;
    for (const Arc& arc : arcs_from(node)) {
      const double by = std::abs(distances[node] + arc.cost - distances[arc.head]);
      if (by < least_misfit[arc.head])
        candidates.emplace(least_misfit[arc.head] = by, arc.head, node);
    }
  }
  return hops;
}

}  // namespace parpath
