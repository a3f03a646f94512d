#include <algorithm>
#include <limits>

#include "algorithms/graph/steiner_graph.hpp"
#include "algorithms/support/sorted.hpp"

namespace parpath {
namespace {

using Edge = SteinerTables::Edge;
using Face = SteinerTerrain::Face;
using Sector = SteinerTables::Sector;
using Wing = SteinerTables::Wing;

/// A patch in its own numbers.
struct LocalMesh {
  std::vector<Point> positions;
  std::vector<double> heights;
  std::vector<Edge> edges;
  std::vector<NodeId> first_points;
  std::vector<Face> faces;
  NodeId node_count = 0;
};

LocalMesh renumber(const SteinerTerrain& terrain, const TerrainPatch& patch) {
  LocalMesh mesh;
  mesh.edges.reserve(patch.edges.size() + 1);
  mesh.faces.reserve(patch.faces.size());
  for (const VertexId vertex : patch.vertices) {
    mesh.positions.push_back(terrain.positions()[vertex]);
    if (!terrain.heights().empty()) mesh.heights.push_back(terrain.heights()[vertex]);
  }
  mesh.node_count = static_cast<NodeId>(patch.vertices.size());

  std::vector<EdgeId> local_edge(patch.edges.size());
  for (const bool with_points : {true, false}) {
    for (std::size_t i = 0; i < patch.edges.size(); ++i) {
      const auto& edge = terrain.edges()[patch.edges[i]];
      if ((edge.point_count > 0) != with_points) continue;
      const Point span = terrain.positions()[edge.to] - terrain.positions()[edge.from];
      const double steps = edge.point_count + 1;
      local_edge[i] = static_cast<EdgeId>(mesh.edges.size());
      mesh.edges.push_back({{span.x / steps, span.y / steps, span.z / steps},
                            edge.weight * length(span) / steps,
                            place_in(patch.vertices, edge.from),
                            place_in(patch.vertices, edge.to),
                            mesh.node_count,
                            edge.point_count});
      if (with_points) mesh.first_points.push_back(mesh.node_count);
      mesh.node_count += edge.point_count;
    }
  }

  const auto missing_edge = static_cast<EdgeId>(mesh.edges.size());
  mesh.edges.emplace_back();
  for (const FaceId id : patch.faces) {
    Face& face = mesh.faces.emplace_back(terrain.faces()[id]);
    for (VertexId& corner : face.corners) corner = place_in(patch.vertices, corner);
    for (EdgeId& edge : face.opposite_edges) {
      const std::uint32_t place = place_in(patch.edges, edge);
      const bool is_held = place < patch.edges.size() && patch.edges[place] == edge;
      edge = is_held ? local_edge[place] : missing_edge;
    }
  }
  return mesh;
}

Grouped<Wing> find_wings(const LocalMesh& mesh) {
  return {mesh.edges.size(), [&](auto add) {
            for (const auto& [corners, sides, weight] : mesh.faces) {
              for (int i = 0; i < 3; ++i) {
                add(sides[i], Wing{weight, corners[i], {sides[(i + 1) % 3], sides[(i + 2) % 3]}});
              }
            }
          }};
}

Grouped<Sector> find_sectors(const LocalMesh& mesh) {
  return {mesh.positions.size(), [&](auto add) {
            for (const auto& [corners, sides, weight] : mesh.faces) {
              for (int i = 0; i < 3; ++i) add(corners[i], Sector{weight, sides[i]});
            }
          }};
}

Grouped<EdgeId> find_edges_of_vertices(const LocalMesh& mesh) {
  return {mesh.positions.size(), [&](auto add) {
            for (EdgeId edge = 0; edge + 1 < mesh.edges.size(); ++edge) {
              add(mesh.edges[edge].from, edge);
              add(mesh.edges[edge].to, edge);
            }
          }};
}

/// The least by which a path across the face costs more if it touches the third side. A point of
/// that side is at least a step of the face's least height from any such path.
double least_detour(const LocalMesh& mesh, const Face& face, double steps) {
  const Point one = mesh.positions[face.corners[1]] - mesh.positions[face.corners[0]];
  const Point other = mesh.positions[face.corners[2]] - mesh.positions[face.corners[0]];
  const double longest = std::max({length(one), length(other), length(other - one)});
  if (longest == 0) return 0;
  const double step = length(cross(one, other)) / longest / steps;
  return face.weight * step * step / (2 * longest);
}

void pack_detours(const LocalMesh& mesh, std::size_t most_points, Packer& out) {
  const auto steps = static_cast<double>(most_points + 1);
  std::vector<double> detours;
  for (const Face& face : mesh.faces) detours.push_back(least_detour(mesh, face, steps));
  std::vector<double> sorted = detours;
  const auto middle = sorted.begin() + std::ssize(sorted) / 2;
  std::ranges::nth_element(sorted, middle);
  const double least_trusted = sorted.empty() ? 0 : *middle / 4096;

  // A path round a face has an arc for each step, and each is rounded a few times.
  const double sure_below =
      least_trusted / (16 * (steps + 2) * std::numeric_limits<double>::epsilon());
  std::vector<std::uint64_t> doubtful(mesh.edges.size() / 64 + 1);
  for (std::size_t i = 0; i < detours.size(); ++i) {
    const Face& face = mesh.faces[i];
    const auto is_long = [&](EdgeId side) {
      const Edge& edge = mesh.edges[side];
      return face.weight * length(edge.step) * (edge.point_count + 1) > sure_below;
    };
    if (detours[i] >= least_trusted && std::ranges::none_of(face.opposite_edges, is_long)) continue;
    for (const EdgeId side : face.opposite_edges)
      doubtful[side / 64] |= std::uint64_t{1} << (side % 64);
  }
  out.put(sure_below);
  out.put_array(doubtful);
}

}  // namespace

void SteinerTables::pack(const SteinerTerrain& terrain, const TerrainPatch& patch,
                         bool skips_detours, Packer& out) {
  const LocalMesh mesh = renumber(terrain, patch);
  std::vector<std::uint32_t> faces_at(mesh.positions.size());
  std::size_t most_faces = 0;
  std::size_t most_points = 0;
  for (const Face& face : mesh.faces) {
    for (const VertexId corner : face.corners)
      most_faces = std::max<std::size_t>(most_faces, ++faces_at[corner]);
  }
  for (const Edge& edge : mesh.edges)
    most_points = std::max<std::size_t>(most_points, edge.point_count);

  // A hiker may gain by zigzagging. And an offer has room for only so large a tail.
  const bool has_detours =
      skips_detours && mesh.heights.empty() && mesh.node_count >> Offer::number_bits == 0;
  out.put(Heading{mesh.node_count, has_detours ? 1U : 0U});
  // No face gives a node more arcs than two of its sides have nodes.
  out.put<std::uint64_t>(most_faces * (2 * most_points + 3));
  out.put_array(mesh.positions);
  out.put_array(mesh.heights);
  out.put_array(mesh.edges);
  out.put_array(RankedBits::build(mesh.first_points, mesh.node_count));
  find_wings(mesh).pack(out);
  find_sectors(mesh).pack(out);
  find_edges_of_vertices(mesh).pack(out);
  if (has_detours) pack_detours(mesh, most_points, out);
}

SteinerTables::SteinerTables(Unpacker& in)
    : heading(in.get<Heading>()),
      degree_bound(in.get<std::uint64_t>()),
      positions(in.get_array<Point>()),
      heights(in.get_array<double>()),
      edges(in.get_array<Edge>()),
      first_points(in.get_array<RankedBits::Word>()),
      wings_of_edge(in),
      sectors_of_vertex(in),
      edges_of_vertex(in) {
  if (heading.has_detours != 0) detours = {in.get<double>(), in.get_array<std::uint64_t>()};
}

}  // namespace parpath
