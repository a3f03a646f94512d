#pragma once

#include "algorithms/graph/graph.hpp"

namespace parpath {

/// The arcs of a few nodes spread over a rank's part, from which a kernel sets its parameters.
struct ArcSample {
  /// `no_costs` are all `unreached`. The work is charged to a Runtime or a Thread.
  static ArcSample of(Graph& graph, std::span<const double> no_costs, auto& runtime) {
    const NodeId most_nodes = runtime.tuning().sampled_nodes;
    ArcSample sample;
    for (NodeId node = 0; node < graph.node_count(); node += graph.node_count() / most_nodes + 1) {
      const Relaxation relaxation = graph.relax(node, 0, no_costs);
      runtime.charge(Work::node);
      relaxation.charge_to(runtime);
      sample.nodes += relaxation.offers.empty() ? 0 : 1;
      for (const Offer& arc : relaxation.offers) sample = sample + ArcSample{0, 1, arc.cost};
    }
    return sample;
  }

  friend ArcSample operator+(ArcSample a, ArcSample b) {
    return {a.nodes + b.nodes, a.arcs + b.arcs, a.cost + b.cost};
  }

  double mean_degree() const { return nodes > 0 ? arcs / nodes : 1; }
  double mean_cost() const { return arcs > 0 ? cost / arcs : 0; }

  double nodes = 0;  ///< those that have arcs
  double arcs = 0;
  double cost = 0;
};

}  // namespace parpath
