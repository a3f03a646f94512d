#include <doctest/doctest.h>
#include <hwy/targets.h>

#include "algorithms/partition/part.hpp"
#include "algorithms/partition/terrain_partition.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/exact_geodesic.hpp"
#include "tests/support/terrains.hpp"

namespace parpath::test {
namespace {

/// A 4 x 3 rectangle whose diagonal runs from vertex 0 to vertex 2.
Surface rectangle(double first_weight, double second_weight) {
  return {{{0, 0, 0}, {4, 0, 0}, {4, 3, 0}, {0, 3, 0}},
          {{0, 1, 2}, {0, 2, 3}},
          {first_weight, second_weight}};
}

}  // namespace

TEST_CASE("a path crosses an edge at a Steiner point, at each face's own weight") {
  CHECK(vertex_costs(rectangle(1, 1), {0, {}}, 1)[3] == near(7));
  CHECK(vertex_costs(rectangle(1, 1), {1, {}}, 1)[3] == near(5));
  CHECK(vertex_costs(rectangle(2, 3), {1, {}}, 1)[3] == near(2.5 * 2 + 2.5 * 3));
}

TEST_CASE("along an edge, the lighter of its faces counts") {
  CHECK(vertex_costs(rectangle(9, 2), {6, {}}, 0)[2] == near(10));
  CHECK(vertex_costs(rectangle(2, 9), {0, {}}, 0)[2] == near(10));
}

TEST_CASE("interval placement gives each edge the fewest points that leave no longer gap") {
  // Two sides of 4, two of 3 and one of 5.
  CHECK(SteinerTerrain(rectangle(1, 1), {0, 2.0}).node_count() == 4 + 2 * 1 + 2 * 1 + 2);
  CHECK(SteinerTerrain(rectangle(1, 1), {0, 4.5}).node_count() == 4 + 1);
  CHECK(vertex_costs(rectangle(1, 1), {0, 4.5}, 1)[3] == near(5));
  check_refused([] { SteinerTerrain(rectangle(1, 1), {0, 1e-9}); }, "the limit is 10000");
}

TEST_CASE("a node's work counts the faces beside it") {
  const Surface surface = rectangle(1, 1);
  const SteinerTerrain terrain(surface, {1, {}});
  Packer packed;
  TerrainPartition(terrain, surface.positions, Ownership::cyclic(4, 1)).pack(0, packed);
  const Part part(Unpacker(packed.bytes()));
  const std::vector<double> costs(terrain.node_count() + cost_padding, unreached);
  std::uint32_t faces = 0;
  for (NodeId node = 0; node < terrain.node_count(); ++node)
    faces += part.graph->relax(node, 0, costs).face_count;
  CHECK(faces == 2 * (3 + 3));  // Each face is beside three corners and three Steiner points.
}

TEST_CASE("the slope weight is 1 + the sine of the tilt") {
  CHECK(slope_weight({{{0, 0, 5}, {1, 0, 5}, {0, 1, 5}}}) == 1);
  CHECK(slope_weight({{{0, 0, 0}, {4, 0, 3}, {0, 1, 0}}}) == near(1.6));
  CHECK(slope_weight({{{0, 0, 0}, {0, 0, 1}, {0, 1, 0}}}) == 2);
  CHECK(slope_weight({{{0, 0, 0}, {4, 0, 3}, {8, 0, 6}}}) == 1);  // No area, so no tilt.
  CHECK(slope_weight({}) == 1);
}

TEST_CASE("large map coordinates cost no precision") {
  Surface far = rectangle(1, 1);
  for (Point& point : far.positions) point = point + Point{1e12, 1e12, 0};
  CHECK(vertex_costs(far, {6, {}}, 1) == vertex_costs(rectangle(1, 1), {6, {}}, 1));
}

TEST_CASE("every instruction set gives the same bits") {
  const Surface surface = random_surface(3, 14, 0.05);
  const auto targets = hwy::SupportedAndGeneratedTargets();
  for (const SteinerPlacement& placement :
       {SteinerPlacement{6, {}}, {1, {}}, {21, {}}, {0, 0.11}}) {
    const auto usual = vertex_costs(surface, placement, 20);
    for (const auto target : targets) {
      INFO(std::string(hwy::TargetName(target)));
      hwy::SetSupportedTargetsForTest(target);
      hwy::GetChosenTarget().Update(target);
      CHECK(vertex_costs(surface, placement, 20) == usual);
    }
    hwy::SetSupportedTargetsForTest(0);
  }
  CHECK(targets.size() >= 2);
}

TEST_CASE("uniform costs are never below the exact geodesic, and approach it") {
  for (const std::uint64_t seed : {1, 2, 3}) {
    Surface surface = random_surface(seed, 10);
    surface.weights.assign(surface.weights.size(), 1);
    const VertexId source = 34;
    const auto exact = exact_geodesic_distances(surface, source);

    double last_excess = unreached;
    for (const std::uint32_t points : {0, 1, 3, 7, 15, 31}) {  // Each holds the points of the last.
      const auto costs = vertex_costs(surface, {points, {}}, source);
      double excess = 0;
      for (VertexId vertex = 0; vertex < costs.size(); ++vertex) {
        REQUIRE(costs[vertex] >= exact[vertex] * (1 - 1e-9));
        if (vertex != source) excess = std::max(excess, costs[vertex] / exact[vertex] - 1);
      }
      CHECK(excess < last_excess);
      last_excess = excess;
    }
    CHECK(last_excess < 0.002);
  }
}

}  // namespace parpath::test
