#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "algorithms/graph/steiner_terrain.hpp"
#include "scenarios/input/map_frame.hpp"
#include "scenarios/input/place.hpp"

namespace parpath {

enum class Weighting { uniform, slope };

struct TerrainOptions {
  std::filesystem::path file;
  std::string crs;
  std::optional<std::uint32_t> vertices;
  SteinerPlacement steiner;
  Weighting weighting = Weighting::uniform;
};

/// A mesh or an elevation model, as a weighted surface.
struct Terrain {
  Surface surface;
  MapFrame frame;
  std::vector<Point> map_points;            ///< for each vertex, as the file has it
  std::vector<std::uint32_t> file_numbers;  ///< for each vertex
  std::vector<VertexId> place_vertices;     ///< for each place that was asked for
  std::vector<std::string> notes;           ///< what was assumed or repaired

  Point map_point(const SurfaceSpot& spot) const {
    const Point from = map_points[spot.from];
    return from + (map_points[spot.to] - from) * (1.0 * spot.step / spot.steps);
  }
};

/// The places come first, since simplifying a terrain must keep them.
Terrain load_terrain(const TerrainOptions& options, std::span<const Place> places);

}  // namespace parpath
