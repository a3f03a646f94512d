#include "sim/kernel/observer/label_check.hpp"

#include "algorithms/partition/terrain_partition.hpp"
#include "tests/support/checks.hpp"

namespace parpath::test {
namespace {

/// A strip of four unit squares on two ranks, with every label right for a search from vertex 0.
struct RightLabels {
  RightLabels() {
    for (Rank rank = 0; rank < 2; ++rank) {
      partition.pack(rank, bytes[rank]);
      const Part& part = parts.emplace_back(Unpacker(bytes[rank].bytes()));
      part.numbering.for_each([&](NodeId, GlobalNode node) {
        const Point at = terrain.positions()[index_of(node)];
        costs[rank].push_back(at.x + at.y);
      });
    }
  }

  static Surface strip() {
    Surface surface;
    for (VertexId column = 0; column < 5; ++column) {
      surface.positions.insert(surface.positions.end(), {{1.0 * column, 0}, {1.0 * column, 1}});
      const VertexId last = 2 * column + 1;
      if (column > 0)
        surface.triangles.insert(surface.triangles.end(),
                                 {{last - 3, last - 2, last - 1}, {last - 2, last - 1, last}});
    }
    surface.weights.assign(surface.triangles.size(), 1);
    return surface;
  }

  double& cost(Rank rank, VertexId vertex) {
    return costs[rank][present(parts[rank].numbering.local(terrain.node_at(vertex)))];
  }
  LabelCheck check() const { return check_labels(parts, {{costs[0], costs[1]}}, query); }

  Surface surface = strip();
  SteinerTerrain terrain{surface, {0, {}}};
  TerrainPartition partition{terrain, surface.positions,
                             Ownership::by_tiles(surface.positions, {1, 2}, block_tiling)};
  std::array<Packer, 2> bytes;
  std::vector<Part> parts;
  std::array<std::vector<double>, 2> costs;
  Query query{{{terrain.node_at(0), 0}}, {}, Reach::all};
};

}  // namespace

TEST_CASE_FIXTURE(RightLabels, "the observer finds labels left too high, and what they should be") {
  CHECK(check().wrong.empty());
  for (const VertexId vertex : {6, 7, 8, 9}) cost(1, vertex) = unreached;
  CHECK(check().wrong.size() == 4);
  query.targets = {terrain.node_at(9)};
  CHECK(check().target_costs == std::vector{5.0});
}

TEST_CASE_FIXTURE(RightLabels,
                  "the observer finds a label that no path gives, even if its copies agree") {
  cost(0, 5) = cost(1, 5) = 2.9;
  const auto wrong = check().wrong;
  CHECK(std::ranges::count(wrong, std::optional<double>(), &WrongLabel::true_cost) == 2);
}

TEST_CASE_FIXTURE(RightLabels, "the observer needs no label beyond the target") {
  query.targets = {terrain.node_at(3)};
  cost(1, 9) = unreached;
  CHECK(check().wrong.empty());
}

}  // namespace parpath::test
