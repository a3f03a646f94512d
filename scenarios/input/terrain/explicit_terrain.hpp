#pragma once

#include <map>
#include <utility>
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
    std::vector<ExplicitGraph::Node> nodes;  ///< from the lower vertex to the higher, with both
    double weight;
  };

  ExplicitGraph build(const Surface& surface, const SteinerPlacement& placement);

  ExplicitGraph::Node vertex_count_;
  std::map<std::pair<VertexId, VertexId>, Side> sides_;
  ExplicitGraph graph_;
};

}  // namespace parpath
