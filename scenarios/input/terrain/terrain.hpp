#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "algorithms/graph/steiner_terrain.hpp"
#include "scenarios/input/cost/cost_rules.hpp"
#include "scenarios/input/gis/map_frame.hpp"
#include "scenarios/input/gis/place_on_map.hpp"

namespace parpath {

/// A mesh or an elevation model, as a weighted surface.
struct Terrain {
  Surface surface;
  MapFrame frame;
  std::vector<Point> map_points;            ///< for each vertex, as the file has it
  std::vector<std::uint32_t> file_numbers;  ///< for each vertex
  std::vector<VertexId> place_vertices;     ///< for each place that was asked for
  std::vector<std::string> notes;           ///< what was assumed or repaired
  std::string numbering;                    ///< how to name its vertices, for the user
  std::optional<Grid> grid;                 ///< of an elevation model
  std::uint64_t nodata_cells = 0;

  /// If it is joined round the globe, how far that is in x; or else 0.
  double turn = 0;

  bool crosses_seam(VertexId a, VertexId b) const {
    const auto column = [&](VertexId vertex) {
      return std::int64_t{file_numbers[vertex] % grid->columns};
    };
    return turn > 0 && std::abs(column(a) - column(b)) + 1 == grid->columns;
  }

  Point map_point(const SurfaceSpot& spot) const {
    const Point from = map_points[spot.from];
    Point way = map_points[spot.to] - from;
    if (crosses_seam(spot.from, spot.to)) way.x -= std::copysign(turn, way.x);
    return from + way * (1.0 * spot.step / spot.steps);
  }
};

/// The places come first, since simplifying a terrain must keep them.
Terrain load_terrain(const TerrainOptions& options, std::span<const Place> places);

}  // namespace parpath
