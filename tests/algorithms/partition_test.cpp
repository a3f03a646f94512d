#include <doctest/doctest.h>

#include "algorithms/partition/part.hpp"
#include "algorithms/partition/terrain_partition.hpp"
#include "tests/support/terrains.hpp"

namespace parpath::test {
namespace {

/// A point in the middle of each cell of a `side` x `side` board, and two that pin its corners.
std::vector<Point> board(int side) {
  std::vector<Point> points{{0, 0}, {1.0 * side, 1.0 * side}};
  for (int row = 0; row < side; ++row) {
    for (int column = 0; column < side; ++column) points.push_back({column + 0.5, row + 0.5});
  }
  return points;
}

std::vector<Rank> ranks_along_bottom(const Tiling& tiling, int side) {
  std::vector<Rank> ranks(side);
  for (int column = 0; column < side; ++column) ranks[column] = tiling.rank_at({column + 0.5, 0.5});
  return ranks;
}

}  // namespace

TEST_CASE("a rank count becomes the squarest grid") {
  for (const auto& [count, rows, columns] :
       {std::array{1, 1, 1}, {2, 2, 1}, {7, 7, 1}, {12, 4, 3}, {1024, 32, 32}}) {
    CHECK(RankGrid::of(count).rows == rows);
    CHECK(RankGrid::of(count).columns == columns);
  }
}

TEST_CASE("blocks are equal areas, numbered from the south-west") {
  const Tiling tiling(board(6), {2, 3}, block_tiling);
  CHECK(ranks_along_bottom(tiling, 6) == std::vector{0, 0, 1, 1, 2, 2});
  CHECK(tiling.rank_at({0, 6}) == 3);
  CHECK(tiling.rank_at({6, 6}) == 5);
  CHECK(tiling.tile_count() == 6);
}

TEST_CASE("MFP maps backward on even levels and forward on odd ones") {
  const Tiling two(board(9), {3, 3}, {1, 2});
  CHECK(ranks_along_bottom(two, 9) == std::vector{0, 2, 1, 1, 0, 2, 2, 1, 0});
  CHECK(two.rank_at({0.5, 1.5}) == 6);

  const Tiling three(board(27), {3, 3}, {1, 3});
  CHECK(ranks_along_bottom(three, 9) == std::vector{0, 1, 2, 2, 0, 1, 1, 2, 0});
  CHECK(three.tile_count() == 27 * 27);
}

TEST_CASE("MFP cuts only the tiles over the threshold, and stops at the depth limit") {
  std::vector<Point> points = board(2);
  points.insert(points.end(), 10, {0.1, 0.1});  // With two of the board's, 12 in the first tile.
  CHECK(Tiling(points, {2, 2}, {12, 9}).tile_count() == 4);
  CHECK(Tiling(points, {2, 2}, {11, 9}).tile_count() == 7);
  CHECK(Tiling(points, {2, 2}, {5, 6}).levels() == 6);
  CHECK(Tiling(points, {1, 1}, {1, 9}).tile_count() == 1);
}

TEST_CASE("a face is shared with a tile that it crosses, even with no corner there") {
  // On 2 x 2 tiles of [0, 10], the long side cuts across the north-east tile's corner.
  const Surface surface{{{0, 0}, {9, 2}, {2, 9}, {10, 10}}, {{0, 1, 2}}, {1}};
  const SteinerTerrain terrain(surface, {});
  const TerrainPartition partition(terrain, surface.positions,
                                   Ownership::by_tiles(surface.positions, {2, 2}, block_tiling));
  for (Rank rank = 0; rank < 4; ++rank) CHECK(partition.patch(rank).faces.size() == 1);
  CHECK(partition.patch(0).edges.size() == 2);
  CHECK(partition.patch(3).edges.size() == 1);
}

TEST_CASE("each vertex has one owner, and each link leads to the same node on its neighbour") {
  const Surface surface = random_surface(5, 12, 0.1);
  const SteinerTerrain terrain(surface, {2, {}});
  for (const Rank count : {1, 2, 7, 9, 400}) {
    const TerrainPartition partition(
        terrain, surface.positions,
        Ownership::by_tiles(surface.positions, RankGrid::of(count), {10, 3}));
    std::vector<int> owners(surface.positions.size());
    for (Rank rank = 0; rank < count; ++rank) {
      Packer packed;
      partition.pack(rank, packed);
      const Part part{Unpacker(packed.bytes())};
      REQUIRE(part.graph->node_count() == part.numbering.node_count());
      for (const NodeId node : part.owned_places)
        ++owners.at(index_of(part.numbering.global(node)));
      for (std::uint32_t number = 0; number < part.border.link_count(); ++number) {
        const BorderLink link = part.border.link(number);
        const Rank neighbour = part.border.neighbours()[link.neighbour];
        REQUIRE(partition.numbering(neighbour).global(link.node_there) ==
                part.numbering.global(link.node));
      }
    }
    CHECK(std::ranges::count(owners, 1) == owners.size());
  }
}

TEST_CASE("a rank holds only its share and a border") {
  const Surface surface = random_surface(1, 60);
  const SteinerTerrain terrain(surface, {});
  const TerrainPartition partition(terrain, surface.positions,
                                   Ownership::by_tiles(surface.positions, {4, 4}, block_tiling));
  for (Rank rank = 0; rank < 16; ++rank) {
    CHECK(partition.numbering(rank).node_count() < terrain.node_count() / 12);
  }
}

}  // namespace parpath::test
