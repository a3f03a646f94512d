#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "algorithms/runtime/work.hpp"
#include "algorithms/support/ids.hpp"

namespace parpath {

struct Relaxation {
  /// `payer` is a Runtime or a Thread.
  void charge_to(auto& payer) const {
    payer.charge(arc_kind, arc_count);
    payer.charge(Work::terrain_face, face_count);
  }

  std::span<const Offer> offers;  ///< lasts until the graph is next asked
  Work arc_kind = Work::network_arc;
  std::uint32_t arc_count = 0;  ///< all the arcs that were tried
  std::uint32_t face_count = 0;
  std::span<const Offer> heavy_arcs{};  ///< that a sweep has left for `sweep_heavy_arcs`
};

/// Vector code reads whole registers: an array of costs has this many spare entries at its end.
constexpr std::size_t cost_padding = 8;

struct LabelArrays {
  void set(Offer offer, NodeId parent) const {
    costs[offer.node] = offer.cost;
    parents[offer.node & parent_mask] = parent;
  }

  std::span<double> costs;  ///< with their padding
  NodeId* parents;
  NodeId parent_mask;  ///< 0 if parents are not kept
};

/// The nodes that one rank holds, and the arcs among them. A kernel makes one call for a node, and
/// the loop over its arcs runs inside that call.
class Graph {
 public:
  virtual ~Graph() = default;

  virtual NodeId node_count() const = 0;

  /// Tries each arc out of `node`, and gives those that reach a neighbour for less than its entry
  /// in `costs`. Parallel arcs may name a neighbour twice.
  virtual Relaxation relax(NodeId node, double node_cost, std::span<const double> costs) = 0;

  /// The same for many nodes, each at the cost given, but it also lowers the labels. It gives each
  /// fall, so one node may be named several times.
  virtual Relaxation sweep(std::span<const Offer> nodes, LabelArrays labels);

  /// Goes on with what sweeps have left until later, and may leave some again.
  virtual Relaxation sweep_heavy_arcs(std::span<const Offer> /*entries*/, LabelArrays /*labels*/) {
    return {};
  }

  /// Of a graph that has heavy arcs. It is `unreached` if the node has no arc.
  virtual double lightest_arc_from(NodeId /*node*/) const { return 0; }

  /// Frees the room for offers, if that is much beside the graph. Thousands of simulated ranks
  /// would each keep it, though few are at work at once.
  virtual void give_back_spare_memory() {}

 protected:
  std::vector<Offer> lowered_;
};

}  // namespace parpath
