#include "scenarios/query/near_shortest/plain_near_shortest.hpp"

#include <algorithm>
#include <cmath>

#include "scenarios/support/interruption.hpp"

namespace parpath {

PlainNearShortest::PlainNearShortest(const ExplicitGraph& graph, Node source, Node target,
                                     double epsilon)
    : source_(source), target_(target) {
  const std::vector<double> from_source = graph.distances_from({{{source, 0}}});
  const ExplicitGraph::Arcs arcs = graph.arcs();
  const auto node_count = static_cast<Node>(from_source.size());
  to_target_ = ExplicitGraph(node_count, ExplicitGraph::Arcs{arcs.heads, arcs.tails, arcs.costs})
                   .distances_from({{{target, 0}}});
  bound_ = (1 + epsilon) * optimum() * (1 + 1e-11);

  edges_.resize(node_count);
  const auto is_kept = [&](Node node) { return from_source[node] + to_target_[node] <= bound_; };
  for (std::size_t i = 0; i < arcs.costs.size(); ++i) {
    if (!is_kept(arcs.tails[i]) || !is_kept(arcs.heads[i])) continue;
    std::vector<Edge>& edges = edges_[arcs.tails[i]];
    const auto parallel = std::ranges::find(edges, arcs.heads[i], &Edge::head);
    if (parallel == edges.end()) {
      edges.push_back({arcs.heads[i], arcs.costs[i]});
    } else {
      parallel->cost = std::min(parallel->cost, arcs.costs[i]);
    }
  }
}

std::uint64_t PlainNearShortest::count_paths() const {
  if (std::isinf(optimum())) return 0;
  if (source_ == target_) return 1;
  std::uint64_t count = 0;
  std::vector<std::size_t> next_edge(edges_.size());
  std::vector<double> length(edges_.size());
  std::vector<int> tau(edges_.size());
  std::vector<Node> stack{source_};
  tau[source_] = 1;
  while (!stack.empty()) {
    const Node u = stack.back();
    if (next_edge[u] == edges_[u].size()) {
      stack.pop_back();
      tau[u] = 0;
      next_edge[u] = 0;
      continue;
    }
    const auto [v, cost] = edges_[u][next_edge[u]++];
    if (length[u] + cost + to_target_[v] > bound_ || tau[v] != 0) continue;
    if (v == target_) {
      if (++count % 1024 == 0) throw_if_interrupted();
    } else {
      stack.push_back(v);
      tau[v] = 1;
      length[v] = length[u] + cost;
    }
  }
  return count;
}

}  // namespace parpath
