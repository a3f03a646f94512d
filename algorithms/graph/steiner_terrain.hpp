// The graph of Lanthier, Maheshwari and Sack: Steiner points divide each edge of a surface evenly,
// and any two nodes of a face that share no edge are joined across it. This is the whole graph's
// description, from which each rank's SteinerGraph is cut. No arc is stored.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "algorithms/graph/surface.hpp"
#include "algorithms/support/ids.hpp"

namespace parpath {

using EdgeId = std::uint32_t;
using FaceId = std::uint32_t;

/// How many Steiner points an edge gets.
struct SteinerPlacement {
  std::uint32_t per_edge = 6;
  /// If set, each edge gets the fewest points that leave no longer gap than this.
  std::optional<double> interval;
};

constexpr std::uint32_t max_points_per_edge = 10000;

/// Where a node lies: `step` of `steps` equal steps from one surface vertex to another.
/// A vertex is step 0 from itself to itself.
struct SurfaceSpot {
  VertexId from;
  VertexId to;
  std::uint32_t step;
  std::uint32_t steps;
};

/// Nodes are numbered so that neighbours lie close in memory: first the vertices, along a
/// space-filling curve, then the Steiner points, edge by edge in the order of their vertices.
class SteinerTerrain {
 public:
  struct Edge {
    VertexId from;  ///< the lower of its two vertex nodes
    VertexId to;
    std::uint32_t first_point;
    std::uint32_t point_count;
    double weight;  ///< the least of its faces' weights
  };

  struct Face {
    Triangle corners;
    std::array<EdgeId, 3> opposite_edges;
    double weight;
  };

  SteinerTerrain(const Surface& surface, const SteinerPlacement& placement);

  std::uint32_t node_count() const { return node_count_; }
  const std::vector<Point>& positions() const { return positions_; }
  const std::vector<double>& heights() const { return heights_; }
  const std::vector<Edge>& edges() const { return edges_; }
  const std::vector<Face>& faces() const { return faces_; }

  GlobalNode node_at(VertexId surface_vertex) const { return node_of_vertex_[surface_vertex]; }
  SurfaceSpot spot_of(GlobalNode node) const;

 private:
  void number_vertices(const std::vector<Point>& positions);
  void copy_faces(const Surface& surface);
  void find_edges();
  void place_points(const SteinerPlacement& placement);

  std::vector<VertexId> vertex_of_node_;
  std::vector<GlobalNode> node_of_vertex_;
  std::vector<Point> positions_;
  std::vector<double> heights_;
  std::vector<Edge> edges_;
  std::vector<Face> faces_;
  std::uint32_t node_count_ = 0;
};

}  // namespace parpath
