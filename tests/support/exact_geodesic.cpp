#include "tests/support/exact_geodesic.hpp"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Surface_mesh.h>
#include <CGAL/Surface_mesh_shortest_path.h>

namespace parpath::test {

std::vector<double> exact_geodesic_distances(const Surface& surface, VertexId source) {
  using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
  using Mesh = CGAL::Surface_mesh<Kernel::Point_3>;
  using Vertex = Mesh::Vertex_index;

  Mesh mesh;
  for (const Point& point : surface.positions) mesh.add_vertex({point.x, point.y, point.z});
  for (const auto& [a, b, c] : surface.triangles) mesh.add_face(Vertex(a), Vertex(b), Vertex(c));

  CGAL::Surface_mesh_shortest_path<CGAL::Surface_mesh_shortest_path_traits<Kernel, Mesh>> paths(
      mesh);
  paths.add_source_point(Vertex(source));
  std::vector<double> distances;
  for (const Vertex vertex : mesh.vertices()) {
    distances.push_back(paths.shortest_distance_to_source_points(vertex).first);
  }
  return distances;
}

}  // namespace parpath::test
