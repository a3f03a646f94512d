#pragma once

#include <span>
#include <vector>

#include "algorithms/partition/part.hpp"
#include "algorithms/partition/partition.hpp"

namespace parpath {

/// A graph of any kind in one piece, for the steps that prepare a problem.
class WholeGraph {
 public:
  /// `whole` has one rank.
  explicit WholeGraph(const Partition& whole)
      : kind_(whole.kind()),
        bytes_(pack(whole)),
        part_(Unpacker(bytes_.bytes())),
        no_costs_(node_count() + cost_padding, unreached) {}

  NodeId node_count() const { return part_.graph->node_count(); }
  const NodeNumbering& numbering() const { return part_.numbering; }

  Work arc_kind() const {
    constexpr std::array by_kind{Work::terrain_arc, Work::raster_arc, Work::network_arc};
    return by_kind[static_cast<std::size_t>(kind_)];
  }

  /// Each with its own cost. They last until the next call.
  std::span<const Offer> arcs_from(NodeId node) const {
    return part_.graph->relax(node, 0, no_costs_).offers;
  }

 private:
  static Packer pack(const Partition& whole) {
    Packer out;
    whole.pack(0, out);
    return out;
  }

  GraphKind kind_;
  Packer bytes_;
  Part part_;
  std::vector<double> no_costs_;
};

}  // namespace parpath
