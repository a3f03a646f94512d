#include "tests/support/terrains.hpp"

#include <fmt/format.h>

#include "algorithms/partition/terrain_partition.hpp"
#include "algorithms/single_source/search_part.hpp"
#include "algorithms/support/random.hpp"
#include "tests/support/scripted_machine.hpp"

namespace parpath::test {

Surface random_surface(std::uint64_t seed, std::uint32_t side, double hole_share) {
  Random random(seed);
  Surface surface;
  for (std::uint32_t row = 0; row < side; ++row) {
    for (std::uint32_t column = 0; column < side; ++column) {
      surface.positions.push_back({column + random.between(-0.2, 0.2),
                                   row + random.between(-0.2, 0.2), random.between(0, 0.8)});
    }
  }
  const auto add_face = [&](const Triangle& face) {
    if (random.chance(hole_share)) return;
    surface.triangles.push_back(face);
    surface.weights.push_back(slope_weight(corners_of(face, surface.positions)));
  };
  for (VertexId corner = 0; corner + side < side * side; ++corner) {
    if (corner % side == side - 1) continue;
    add_face({corner, corner + 1, corner + side + 1});
    add_face({corner, corner + side + 1, corner + side});
  }
  return surface;
}

std::string as_off(const Surface& surface) {
  std::string text =
      fmt::format("OFF\n{} {} 0\n", surface.positions.size(), surface.triangles.size());
  for (const Point& point : surface.positions)
    text += fmt::format("{} {} {}\n", point.x, point.y, point.z);
  for (const Triangle& face : surface.triangles)
    text += fmt::format("3 {}\n", fmt::join(face, " "));
  return text;
}

std::string as_ascii_grid(int rows, int columns, const std::function<double(int, int)>& value) {
  std::string text = fmt::format(
      "ncols {}\nnrows {}\nxllcorner 1000\nyllcorner 2000\ncellsize 10\nNODATA_value -9999\n",
      columns, rows);
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      const double number = value(row, column);
      text += fmt::format("{}{}", std::isnan(number) ? -9999 : number,
                          column + 1 < columns ? ' ' : '\n');
    }
  }
  return text;
}

std::vector<double> vertex_costs(const Surface& surface, const SteinerPlacement& placement,
                                 VertexId source) {
  const SteinerTerrain terrain(surface, placement);
  Packer packed;
  TerrainPartition(terrain, surface.positions,
                   Ownership::by_tiles(surface.positions, {}, block_tiling))
      .pack(0, packed);
  SearchTask task;
  task.query.sources = {{terrain.node_at(source), 0}};

  ScriptedRank alone(0, 1);
  Labels labels(terrain.node_count());
  search_part(alone.runtime, task, Part(Unpacker(packed.bytes())), labels);
  std::vector<double> costs(surface.positions.size());
  for (VertexId vertex = 0; vertex < costs.size(); ++vertex) {
    costs[vertex] = labels.cost(index_of(terrain.node_at(vertex)));
  }
  return costs;
}

}  // namespace parpath::test
