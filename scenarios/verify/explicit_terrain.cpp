#include "scenarios/verify/explicit_terrain.hpp"

#include <algorithm>
#include <cmath>

#include "algorithms/support/errors.hpp"
#include "scenarios/system/memory.hpp"
#include "scenarios/system/progress.hpp"

namespace parpath {
namespace {

using Node = ExplicitGraph::Node;

std::pair<VertexId, VertexId> side_of(const Triangle& face, int i) {
  return std::minmax(face[i], face[(i + 1) % 3]);
}

std::uint32_t pieces_for(double edge_length, const SteinerPlacement& placement) {
  if (!placement.interval) return placement.per_edge + 1;
  return std::max(1U, static_cast<std::uint32_t>(std::ceil(edge_length / *placement.interval)));
}

/// A node on a face's boundary.
struct FaceNode {
  Node node;
  Point at;
  unsigned sides;  ///< a bit for each side that it lies on
};

}  // namespace

ExplicitTerrain::ExplicitTerrain(const Surface& surface, const SteinerPlacement& placement)
    : vertex_count_(static_cast<Node>(surface.positions.size())),
      graph_(build(surface, placement)) {}

ExplicitGraph ExplicitTerrain::build(const Surface& surface, const SteinerPlacement& placement) {
  const auto& at = surface.positions;
  Progress progress("verifying");
  ExplicitGraph::Arcs arcs;
  Node node_count = vertex_count_;
  std::vector<FaceNode> around;

  for (std::size_t face = 0; face < surface.triangles.size(); ++face) {
    const Triangle& corners = surface.triangles[face];
    const double weight = surface.weights[face];
    const Point origin = at[corners[0]];
    around.clear();
    for (int i = 0; i < 3; ++i) {
      const auto [low, high] = side_of(corners, i);
      const std::uint32_t pieces = pieces_for(length(at[high] - at[low]), placement);
      Side& side = sides_.try_emplace({low, high}, Side{{low}, weight}).first->second;
      side.weight = std::min(side.weight, weight);
      while (side.nodes.size() < pieces) side.nodes.push_back(node_count++);
      if (side.nodes.size() == pieces) side.nodes.push_back(high);

      around.push_back({corners[i], at[corners[i]] - origin, 1U << i | 1U << (i + 2) % 3});
      for (std::uint32_t k = 1; k < pieces; ++k) {
        const Point along = (at[high] - at[low]) * (1.0 * k / pieces);
        around.push_back({side.nodes[k], at[low] - origin + along, 1U << i});
      }
    }
    for (const FaceNode& a : around) {
      for (const FaceNode& b : around) {
        if ((a.sides & b.sides) == 0) arcs.add(a.node, b.node, weight * length(b.at - a.at));
      }
    }
    progress.update(static_cast<double>(face) / static_cast<double>(surface.triangles.size()));
  }

  for (const auto& [ends, side] : sides_) {
    const auto pieces = static_cast<double>(side.nodes.size() - 1);
    const double cost = side.weight * length(at[ends.second] - at[ends.first]) / pieces;
    for (std::size_t k = 1; k < side.nodes.size(); ++k) {
      arcs.add(side.nodes[k - 1], side.nodes[k], cost);
      arcs.add(side.nodes[k], side.nodes[k - 1], cost);
    }
  }
  return {node_count, std::move(arcs)};
}

Node ExplicitTerrain::node_at(const SurfaceSpot& spot) const {
  if (spot.from == spot.to) return spot.from;
  const auto side = sides_.find(std::minmax(spot.from, spot.to));
  ensure(side != sides_.end() && side->second.nodes.size() == spot.steps + 1,
         "the search and its check place the same Steiner points");
  return side->second.nodes[spot.from < spot.to ? spot.step : spot.steps - spot.step];
}

void require_memory_to_verify(const SteinerTerrain& terrain) {
  double arcs = 0;
  for (const auto& face : terrain.faces()) {
    for (int i = 0; i < 3; ++i) {
      const double points = terrain.edges()[face.opposite_edges[i]].point_count;
      arcs +=
          2 * (points + 1) * (terrain.edges()[face.opposite_edges[(i + 1) % 3]].point_count + 1);
    }
  }
  const std::string what = fmt::format("--verify, which stores all {:.2g} arcs,", arcs);
  constexpr double bytes_an_arc_while_building = 24;
  require_memory(arcs * bytes_an_arc_while_building, what);
  if (arcs > UINT32_MAX) throw bad_input("{} is limited to {}", what, UINT32_MAX);
}

}  // namespace parpath
