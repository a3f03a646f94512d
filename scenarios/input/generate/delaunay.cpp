#include "scenarios/input/generate/delaunay.hpp"

#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

namespace parpath {

std::vector<Triangle> delaunay_triangles(std::span<const Point> points) {
  using Geometry = CGAL::Exact_predicates_inexact_constructions_kernel;
  using Vertex = CGAL::Triangulation_vertex_base_with_info_2<VertexId, Geometry>;
  std::vector<std::pair<Geometry::Point_2, VertexId>> numbered;
  for (const Point& point : points)
    numbered.emplace_back(Geometry::Point_2(point.x, point.y), numbered.size());
  const CGAL::Delaunay_triangulation_2<Geometry, CGAL::Triangulation_data_structure_2<Vertex>>
      delaunay(numbered.begin(), numbered.end());

  std::vector<Triangle> triangles;
  for (const auto face : delaunay.finite_face_handles()) {
    Triangle corners{face->vertex(0)->info(), face->vertex(1)->info(), face->vertex(2)->info()};
    std::ranges::rotate(corners, std::ranges::min_element(corners));
    triangles.push_back(corners);
  }
  std::ranges::sort(triangles);
  return triangles;
}

}  // namespace parpath
