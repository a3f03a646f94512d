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
  sides_.resize(vertex_count_);
  Node node_count = vertex_count_;
  for (std::size_t face = 0; face < surface.triangles.size(); ++face) {
    for (int i = 0; i < 3; ++i) {
      const auto [low, high] = side_of(surface.triangles[face], i);
      if (const auto known = std::ranges::find(sides_[low], high, &Side::high);
          known != sides_[low].end()) {
        known->weight = std::min(known->weight, surface.weights[face]);
        continue;
      }
      const std::uint32_t pieces =
          pieces_for(length(surface.positions[high] - surface.positions[low]), placement);
      sides_[low].push_back({low, high, node_count, pieces, surface.weights[face]});
      node_count += pieces - 1;
    }
  }
  return {node_count, [&](ExplicitGraph::Builder& arcs) {
            add_arcs_across(surface, arcs);
            add_arcs_along(surface, arcs);
          }};
}

const ExplicitTerrain::Side* ExplicitTerrain::side_between(VertexId a, VertexId b) const {
  const std::vector<Side>& sides = sides_[std::min(a, b)];
  const auto found = std::ranges::find(sides, std::max(a, b), &Side::high);
  return found == sides.end() ? nullptr : &*found;
}

void ExplicitTerrain::add_arcs_across(const Surface& surface, ExplicitGraph::Builder& arcs) const {
  const auto& at = surface.positions;
  Progress progress("verifying");
  std::vector<FaceNode> around;
  for (std::size_t face = 0; face < surface.triangles.size(); ++face) {
    const Triangle& corners = surface.triangles[face];
    const Point origin = at[corners[0]];
    around.clear();
    for (int i = 0; i < 3; ++i) {
      const Side& side = *side_between(corners[i], corners[(i + 1) % 3]);
      around.push_back({corners[i], at[corners[i]] - origin, height_of(surface, corners[i]),
                        1U << i | 1U << (i + 2) % 3});
      for (std::uint32_t k = 1; k < side.pieces; ++k) {
        const double share = 1.0 * k / side.pieces;
        around.push_back(
            {side.node(k), at[side.low] - origin + (at[side.high] - at[side.low]) * share,
             std::lerp(height_of(surface, side.low), height_of(surface, side.high), share),
             1U << i});
      }
    }
    for (const FaceNode& a : around) {
      for (const FaceNode& b : around) {
        if ((a.sides & b.sides) != 0) continue;
        arcs.add(a.node, b.node,
                 arcs.is_counting() ? 0
                                    : surface.weights[face] * effort(surface, length(b.at - a.at),
                                                                     b.height - a.height));
      }
    }
    progress.update(static_cast<double>(face) / static_cast<double>(surface.triangles.size()));
  }
}

void ExplicitTerrain::add_arcs_along(const Surface& surface, ExplicitGraph::Builder& arcs) const {
  for (const std::vector<Side>& sides : sides_) {
    for (const Side& side : sides) {
      const double distance =
          length(surface.positions[side.high] - surface.positions[side.low]) / side.pieces;
      const double rise =
          (height_of(surface, side.high) - height_of(surface, side.low)) / side.pieces;
      for (std::uint32_t k = 1; k <= side.pieces; ++k) {
        arcs.add(side.node(k - 1), side.node(k), side.weight * effort(surface, distance, rise));
        arcs.add(side.node(k), side.node(k - 1), side.weight * effort(surface, distance, -rise));
      }
    }
  }
}

Node ExplicitTerrain::node_at(const SurfaceSpot& spot) const {
  if (spot.from == spot.to) return spot.from;
  const Side* side = side_between(spot.from, spot.to);
  ensure(side != nullptr && side->pieces == spot.steps,
         "the search and its check place the same Steiner points");
  return side->node(spot.from < spot.to ? spot.step : spot.steps - spot.step);
}

}  // namespace parpath
