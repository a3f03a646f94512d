#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "algorithms/graph/graph.hpp"
#include "algorithms/support/grouped.hpp"

namespace parpath {

/// Loops, parallel arcs and costs of 0 are ordinary. No cost is negative.
struct Arc {
  std::uint32_t tail;
  std::uint32_t head;
  double cost;
};

struct [[gnu::packed]] OutArc {
  std::uint32_t head;
  double cost;
};

/// One rank's share of a network: the arcs out of the nodes that it owns.
class NetworkGraph final : public Graph {
 public:
  explicit NetworkGraph(Unpacker& in) : node_count_(in.get<NodeId>()), arcs_from_(in) {}

  NodeId node_count() const override { return node_count_; }

  Relaxation relax(NodeId node, double node_cost, std::span<const double> costs) override {
    const auto arcs = arcs_from_[node];
    if (offers_.size() < arcs.size()) offers_.resize(arcs.size());
    std::size_t count = 0;
    for (const OutArc& arc : arcs) {
      offers_[count] = {node_cost + arc.cost, arc.head};
      count += offers_[count].cost < costs[arc.head] ? 1 : 0;
    }
    return {std::span(offers_).first(count), Work::network_arc,
            static_cast<std::uint32_t>(arcs.size())};
  }

  Relaxation sweep(std::span<const Offer> nodes, LabelArrays labels) override;

 private:
  struct Trial {
    std::uint32_t arc;
    std::uint32_t from;  ///< among the nodes swept
  };

  NodeId node_count_;
  GroupedView<OutArc> arcs_from_;
  std::vector<Offer> offers_;
  std::vector<NodeId> tails_;
  std::vector<Trial> trials_;
};

}  // namespace parpath
