#include "scenarios/input/terrain/explicit_terrain.hpp"

#include <algorithm>
#include <cmath>

#include "algorithms/support/errors.hpp"
#include "scenarios/support/progress.hpp"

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

/// The length, or when hiking the time in seconds.
double effort(const Surface& surface, double distance, double rise) {
  if (surface.heights.empty() || (distance == 0 && rise == 0)) return distance;
  if (std::abs(rise) > 20 * distance) return unreached;
  const double km_an_hour = 6 * std::exp(-3.5 * std::abs(rise / distance + 0.05));
  return distance / (km_an_hour / 3.6);
}

double height_of(const Surface& surface, VertexId vertex) {
  return surface.heights.empty() ? 0 : surface.heights[vertex];
}

/// A node on a face's boundary.
struct FaceNode {
  Node node;
  Point at;
  double height;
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

      around.push_back({corners[i], at[corners[i]] - origin, height_of(surface, corners[i]),
                        1U << i | 1U << (i + 2) % 3});
      for (std::uint32_t k = 1; k < pieces; ++k) {
        const Point along = (at[high] - at[low]) * (1.0 * k / pieces);
        around.push_back(
            {side.nodes[k], at[low] - origin + along,
             std::lerp(height_of(surface, low), height_of(surface, high), 1.0 * k / pieces),
             1U << i});
      }
    }
    for (const FaceNode& a : around) {
      for (const FaceNode& b : around) {
        if ((a.sides & b.sides) == 0)
          arcs.add(a.node, b.node,
                   weight * effort(surface, length(b.at - a.at), b.height - a.height));
      }
    }
    progress.update(static_cast<double>(face) / static_cast<double>(surface.triangles.size()));
  }

  for (const auto& [ends, side] : sides_) {
    const auto pieces = static_cast<double>(side.nodes.size() - 1);
    const double distance = length(at[ends.second] - at[ends.first]) / pieces;
    const double rise = (height_of(surface, ends.second) - height_of(surface, ends.first)) / pieces;
    for (std::size_t k = 1; k < side.nodes.size(); ++k) {
      arcs.add(side.nodes[k - 1], side.nodes[k], side.weight * effort(surface, distance, rise));
      arcs.add(side.nodes[k], side.nodes[k - 1], side.weight * effort(surface, distance, -rise));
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

}  // namespace parpath
