#pragma once

#include <vector>

#include "algorithms/graph/steiner_terrain.hpp"
#include "scenarios/input/explicit_graph.hpp"

namespace parpath {

/// The Steiner graph written out arc by arc, straight from its definition and with its own
/// numbering. The surface's vertices keep their numbers.
class ExplicitTerrain {
 public:
  ExplicitTerrain(const Surface& surface, const SteinerPlacement& placement);

  const ExplicitGraph& graph() const { return graph_; }
  ExplicitGraph::Node vertex_count() const { return vertex_count_; }
  ExplicitGraph::Node node_at(const SurfaceSpot& spot) const;

 private:
  struct Side {
    /// Its Steiner points follow each other, from the lower vertex to the higher.
    ExplicitGraph::Node node(std::uint32_t step) const {
      return step == 0 ? low : step == pieces ? high : first_point + step - 1;
    }

    VertexId low;
    VertexId high;
    ExplicitGraph::Node first_point;
    std::uint32_t pieces;
    double weight;
  };

  ExplicitGraph build(const Surface& surface, const SteinerPlacement& placement);
  const Side* side_between(VertexId a, VertexId b) const;
  void add_arcs_across(const Surface& surface, ExplicitGraph::Builder& arcs) const;
  void add_arcs_along(const Surface& surface, ExplicitGraph::Builder& arcs) const;

  ExplicitGraph::Node vertex_count_;
  std::vector<std::vector<Side>> sides_;  ///< by their lower vertex
  ExplicitGraph graph_;
};

}  // namespace parpath
