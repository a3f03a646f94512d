#include "algorithms/graph/steiner_terrain.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "algorithms/support/errors.hpp"
#include "algorithms/support/grouped.hpp"

namespace parpath {
namespace {

/// The place along a Z-order curve through the cube of side `extent` that starts at `origin`.
std::uint64_t z_order(Point point, Point origin, double extent) {
  constexpr int bits = 20;
  const Point cell = (point - origin) * (extent > 0 ? ((1 << bits) - 1) / extent : 0);
  std::uint64_t key = 0;
  for (int bit = bits - 1; bit >= 0; --bit) {
    for (const double coordinate : {cell.z, cell.y, cell.x}) {
      key = key * 2 + ((static_cast<std::uint64_t>(coordinate) >> bit) & 1);
    }
  }
  return key;
}

}  // namespace

SteinerTerrain::SteinerTerrain(const Surface& surface, const SteinerPlacement& placement) {
  // Each face's three corners are counted in 32 bits.
  if (surface.triangles.size() > max_node_count / 3) {
    throw bad_input("the terrain has {} faces; the limit is {}", surface.triangles.size(),
                    max_node_count / 3);
  }
  number_vertices(surface.positions);
  for (std::size_t i = 0; i < surface.heights.size(); ++i)
    heights_.push_back(surface.heights[vertex_of_node_[i]]);
  copy_faces(surface);
  find_edges();
  place_points(placement);
}

void SteinerTerrain::number_vertices(const std::vector<Point>& positions) {
  const Box box = bounding_box(positions);
  const auto [lowest, highest] = std::ranges::minmax(positions, {}, &Point::z);
  const double extent = std::max({box.width(), box.height(), highest.z - lowest.z});

  std::vector<std::pair<std::uint64_t, VertexId>> order;
  order.reserve(positions.size());
  for (VertexId vertex = 0; vertex < positions.size(); ++vertex) {
    order.emplace_back(z_order(positions[vertex], {box.west, box.south, lowest.z}, extent), vertex);
  }
  std::ranges::sort(order);

  node_of_vertex_.resize(positions.size());
  for (const auto& [key, vertex] : order) {
    node_of_vertex_[vertex] = static_cast<GlobalNode>(vertex_of_node_.size());
    vertex_of_node_.push_back(vertex);
    positions_.push_back(positions[vertex]);
  }
}

void SteinerTerrain::copy_faces(const Surface& surface) {
  faces_.reserve(surface.triangles.size());
  for (FaceId face = 0; face < surface.triangles.size(); ++face) {
    Triangle corners = surface.triangles[face];
    for (VertexId& corner : corners) corner = index_of(node_at(corner));
    std::ranges::sort(corners);
    faces_.push_back({corners, {}, surface.weights[face]});
  }
  std::ranges::stable_sort(faces_, {}, &Face::corners);
}

void SteinerTerrain::find_edges() {
  struct Side {
    VertexId to;
    FaceId face;
    std::uint32_t opposite_corner;
  };
  const Grouped<Side> sides_from(positions_.size(), [&](auto add) {
    for (FaceId face = 0; face < faces_.size(); ++face) {
      const auto [low, middle, high] = faces_[face].corners;
      add(low, {middle, face, 2});
      add(low, {high, face, 1});
      add(middle, {high, face, 0});
    }
  });

  std::vector<Side> sides;
  for (VertexId from = 0; from < positions_.size(); ++from) {
    sides.assign(sides_from[from].begin(), sides_from[from].end());
    std::ranges::sort(sides, {}, &Side::to);
    for (const Side& side : sides) {
      Face& face = faces_[side.face];
      if (edges_.empty() || edges_.back().from != from || edges_.back().to != side.to) {
        edges_.push_back({from, side.to, 0, 0, face.weight});
      }
      edges_.back().weight = std::min(edges_.back().weight, face.weight);
      face.opposite_edges[side.opposite_corner] = static_cast<EdgeId>(edges_.size() - 1);
    }
  }
}

void SteinerTerrain::place_points(const SteinerPlacement& placement) {
  std::uint64_t next_node = positions_.size();
  for (Edge& edge : edges_) {
    const double edge_length = length(positions_[edge.to] - positions_[edge.from]);
    const double points = placement.interval
                              ? std::max(0.0, std::ceil(edge_length / *placement.interval) - 1)
                              : placement.per_edge;
    if (points > max_points_per_edge) {
      throw bad_input("an edge of length {:g} would get {:g} Steiner points; the limit is {}",
                      edge_length, points, max_points_per_edge);
    }
    edge.first_point = static_cast<std::uint32_t>(next_node);
    edge.point_count = static_cast<std::uint32_t>(points);
    next_node += edge.point_count;
  }
  if (next_node > max_node_count) {
    throw bad_input("the graph would have {} nodes and the limit is {}: use fewer Steiner points",
                    next_node, max_node_count);
  }
  node_count_ = static_cast<std::uint32_t>(next_node);
}

SurfaceSpot SteinerTerrain::spot_of(GlobalNode node) const {
  const std::uint32_t index = index_of(node);
  if (index < positions_.size()) return {vertex_of_node_[index], vertex_of_node_[index], 0, 1};
  const Edge& edge = *(std::ranges::upper_bound(edges_, index, {}, &Edge::first_point) - 1);
  return {vertex_of_node_[edge.from], vertex_of_node_[edge.to], index - edge.first_point + 1,
          edge.point_count + 1};
}

}  // namespace parpath
