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

/// One rank's share of a network: some of its arcs, and their ends.
class NetworkGraph final : public Graph {
 public:
  struct Heading {
    NodeId node_count;
    /// Not 0 if each node's arcs rise in cost. A sweep then tries only a hub's light arcs.
    std::uint32_t is_sorted;
  };

  explicit NetworkGraph(Unpacker& in) : heading_(in.get<Heading>()), arcs_from_(in) {}

  NodeId node_count() const override { return heading_.node_count; }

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
  Relaxation sweep_heavy_arcs(std::span<const Offer> entries, LabelArrays labels) override;
  double lightest_arc_from(NodeId node) const override {
    return arcs_from_[node].empty() ? unreached : arcs_from_[node].front().cost;
  }

 private:
  struct Trial {
    std::uint32_t arc;
    std::uint32_t from;  ///< among the nodes swept
  };

  struct Tier {
    std::span<const OutArc> arcs;
    double node_cost;
    NodeId node;
  };

  void list_tier(NodeId node, double node_cost, std::uint32_t first);

  /// `arc_count` have been tried already.
  Relaxation try_tiers(LabelArrays labels, std::size_t arc_count);

  Heading heading_;
  GroupedView<OutArc> arcs_from_;
  std::vector<Offer> offers_;
  std::vector<NodeId> tails_;
  std::vector<Trial> trials_;
  std::vector<Offer> hubs_;  ///< among the nodes swept
  std::vector<Offer> heavy_arcs_;
  std::vector<Tier> tiers_;
};

}  // namespace parpath
