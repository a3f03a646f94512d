#include "scenarios/input/terrain/greedy_insertion.hpp"

#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include <algorithm>
#include <queue>
#include <set>
#include <tuple>

#include "algorithms/support/errors.hpp"
#include "scenarios/input/terrain/triangle_fit.hpp"
#include "scenarios/support/progress.hpp"

namespace parpath {
namespace {

/// Tells a face's latest candidate from those of the shapes that it had before.
using Stamp = std::uint64_t;

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Delaunay =
    CGAL::Delaunay_triangulation_2<Kernel,
                                   CGAL::Triangulation_data_structure_2<
                                       CGAL::Triangulation_vertex_base_with_info_2<CellId, Kernel>,
                                       CGAL::Triangulation_face_base_with_info_2<Stamp, Kernel>>>;

Triangle cells_of(Delaunay::Face_handle face) {
  return {face->vertex(0)->info(), face->vertex(1)->info(), face->vertex(2)->info()};
}

/// A cell's width, where its height is 1024. Whole numbers keep cells in a line exactly in a line.
double relative_cell_width(const Raster& raster) {
  const CellId cell = raster.cell((raster.rows - 1) / 2, 0);
  const double width = raster.frame.ground_distance(raster.centre(cell), raster.centre(cell + 1));
  const double height =
      raster.frame.ground_distance(raster.centre(cell), raster.centre(cell + raster.columns));
  return std::clamp(std::round(1024 * width / height), 1.0, 1048576.0);
}

class Simplifier {
 public:
  Simplifier(const Raster& heights, std::span<const CellId> kept)
      : heights_(heights),
        fit_(heights),
        cell_width_(relative_cell_width(heights)),
        kept_(kept.begin(), kept.end()),
        is_vertex_(heights.values.size()) {
    std::set<CellId> first = kept_;
    const CellId last = heights.cell(heights.rows - 1, heights.columns - 1);
    first.insert({0, heights.columns - 1, last - (heights.columns - 1), last});
    for (const CellId cell : first) insert(cell, {});
    for (const auto face : delaunay_.finite_face_handles()) assess(face);
  }

  std::size_t vertex_count() const { return vertices_.size(); }

  void insert_worst_cell() {
    while (!candidates_.empty() && candidates_.top().stamp != candidates_.top().face->info()) {
      candidates_.pop();
    }
    ensure(!candidates_.empty(), "a cell that is not yet a vertex lies in some triangle");
    const Candidate worst = candidates_.top();

    candidates_.pop();
    // A triangle at a void may name a cell just outside itself, and so outlive that cell's turn.
    if (!is_vertex_[worst.misfit.cell]) insert_and_assess(worst);
    if (worst.face->info() == worst.stamp) assess(worst.face);
  }

  CellMesh mesh() const {
    CellMesh mesh{vertices_, {}};
    std::ranges::sort(mesh.vertices);
    for (const auto face : delaunay_.finite_face_handles()) {
      if (!fit_.touches_nodata(cells_of(face))) mesh.triangles.push_back(cells_of(face));
    }
    return mesh;
  }

 private:
  struct Candidate {
    bool strands_kept_cell;
    TriangleFit::Misfit misfit;
    Delaunay::Face_handle face;
    Stamp stamp;

    auto urgency() const {
      return std::tuple(strands_kept_cell, misfit.error, misfit.cells_covered, stamp);
    }
    bool operator<(const Candidate& other) const { return urgency() < other.urgency(); }
  };

  Delaunay::Vertex_handle insert(CellId cell, Delaunay::Face_handle nearby) {
    const std::uint32_t row = cell / heights_.columns;
    const auto vertex =
        delaunay_.insert({cell_width_ * (cell % heights_.columns), 1024.0 * row}, nearby);
    vertex->info() = cell;
    is_vertex_[cell] = true;
    if (heights_.has_data(cell)) vertices_.push_back(cell);  // A corner may be mere scaffolding.
    return vertex;
  }

  // An insertion changes only the faces that end up around the new vertex.
  void insert_and_assess(const Candidate& worst) {
    auto face = delaunay_.incident_faces(insert(worst.misfit.cell, worst.face));
    const auto first = face;
    do {
      assess(face);
    } while (++face != first);
  }

  void assess(Delaunay::Face_handle face) {
    face->info() = ++latest_stamp_;
    if (delaunay_.is_infinite(face)) return;
    const Triangle cells = cells_of(face);
    if (const auto misfit = fit_.misfit(cells, is_vertex_)) {
      const bool has_kept = std::ranges::any_of(cells, [&](CellId c) { return kept_.contains(c); });
      candidates_.push({has_kept && fit_.touches_nodata(cells), *misfit, face, latest_stamp_});
    }
  }

  const Raster& heights_;
  TriangleFit fit_;
  double cell_width_;
  std::set<CellId> kept_;
  std::vector<bool> is_vertex_;
  Delaunay delaunay_;
  std::vector<CellId> vertices_;
  std::priority_queue<Candidate> candidates_;
  Stamp latest_stamp_ = 0;
};

}  // namespace

CellMesh simplify(const Raster& heights, std::uint32_t vertex_count, std::span<const CellId> kept) {
  Progress progress("simplifying");
  Simplifier simplifier(heights, kept);
  if (simplifier.vertex_count() > vertex_count) {
    throw bad_input("--vertices {} is too few: the corners, sources and targets alone are {}",
                    vertex_count, simplifier.vertex_count());
  }
  while (simplifier.vertex_count() < vertex_count) {
    simplifier.insert_worst_cell();
    progress.update(static_cast<double>(simplifier.vertex_count()) / vertex_count);
  }
  return simplifier.mesh();
}

}  // namespace parpath
