// Garland and Heckbert's greedy insertion: start from the raster's corners, and again and again add
// to a Delaunay triangulation the cell that it fits worst.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "scenarios/input/raster/raster.hpp"

namespace parpath {

/// A triangulation whose vertices are cells of a raster.
struct CellMesh {
  std::vector<CellId> vertices;     ///< in rising order
  std::vector<Triangle> triangles;  ///< of CellIds; none touches nodata
};

/// `vertex_count` is less than the number of cells with data. The `kept` cells are among the
/// vertices.
CellMesh simplify(const Raster& heights, std::uint32_t vertex_count, std::span<const CellId> kept);

}  // namespace parpath
