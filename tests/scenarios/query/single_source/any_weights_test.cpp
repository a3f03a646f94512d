// The wavefront on weights and shapes that are made to upset it.
#include <fmt/format.h>

#include <cmath>

#include "algorithms/support/random.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {
namespace {

/// A heavy tail, 24 powers of ten, mostly zeros, few values, or one arc in 50 that is huge.
double awkward_weight(int kind, Random& random) {
  if (kind == 0) return 1 / std::pow(1 - random.fraction(), 2);
  if (kind == 1) return std::pow(10, random.between(-12, 12));
  if (kind == 2) return random.chance(0.6) ? 0 : random.fraction();
  if (kind == 3) return 1 + random.below(2);
  return random.chance(0.02) ? 1e20 : random.fraction();
}

/// A grid, in which half of the seeds have hubs too. The arcs are one-way.
std::string awkward_network(int seed) {
  constexpr int side = 60;
  Random random(seed);
  std::string arcs;
  const auto add = [&](int tail, int head) {
    arcs += fmt::format("{} {} {}\n", tail, head, awkward_weight(seed % 5, random));
  };
  for (int node = 0; node < side * side; ++node) {
    for (const int step : {1, side, side * side - 1, side * side - side})
      add(node, (node + step) % (side * side));
    if (seed % 2 == 0) continue;
    add(node, random.below(1 + random.below(40)));
    add(random.below(1 + random.below(40)), node);
  }
  return arcs;
}

double processed_over_dijkstra(const Json& result) {
  return result["processed"].get<double>() / result["ranks"][0]["inserted"].get<double>();
}

}  // namespace

TEST_CASE("heavy tails, zeros and ties cost little repeated work, and no wrong answer") {
  const TestFolder folder;
  for (int seed = 0; seed < 10; ++seed) {
    CAPTURE(seed);
    const std::string file = folder.write("arcs.txt", awkward_network(seed));
    const std::string query = "run --graph {} --from 77 --verify --platform infiniband --ranks ";
    const Json alone = parpath_json(query + "1", {file});
    CHECK(processed_over_dijkstra(alone) < 1.5);
    const Json shared = parpath_json(query + std::to_string(3 + 3 * seed), {file});
    CHECK(shared["verified"] == true);
    CHECK(shared["processed"] < 8 * alone["processed"].get<int>());
    CHECK(parpath_json(query + "17 --to 2000 --seed 4", {file})["verified"] == true);
  }
}

// A long cheap chain has a dear shortcut to each of its links. So all that is swept early is wrong,
// and nothing shows it until the chain gets there.
TEST_CASE("weights that mislead every bucket stay within the bound on repeated work") {
  constexpr int length = 3000;
  std::string arcs;
  for (int node = 1; node < length; ++node)
    arcs += fmt::format("{} {} 1\n0 {} {}\n", node - 1, node, node, 2 * node);
  const TestFolder folder;
  const Json result =
      parpath_json("run --graph {} --from 0 --ranks 1 --verify", {folder.write("chain.txt", arcs)});
  CHECK(result["distance_max"] == length - 1);
  CHECK(processed_over_dijkstra(result) < 1.5);
}

TEST_CASE("hiking among walls repeats little work") {
  std::string grid = "ncols 40\nnrows 40\nxllcorner 0\nyllcorner 0\ncellsize 1\n";
  for (int cell = 0; cell < 1600; ++cell)
    grid += fmt::format("{} ", cell % 10 > 3 && cell / 40 % 8 > 2 ? 3 + cell / 320 * 4 : 0);
  const TestFolder folder;
  const Json result = parpath_json("run --terrain {} --weight hiking --from 0 --ranks 1 --verify",
                                   {folder.write("town.asc", grid)});
  CHECK(processed_over_dijkstra(result) < 1.5);
}

// The simulator's observer tries every arc, and fails a run whose costs differ in the last bit.
TEST_CASE("skipping the face that a path came through changes no cost, even where rounding rules") {
  const TestFolder folder;
  for (const double thinness : {1.0, 1e-4, 1e-9}) {
    std::string mesh;
    Random random(5);
    for (int vertex = 0; vertex < 144; ++vertex) {
      const int row = vertex / 12;
      mesh += fmt::format("v {} {} 0\n", vertex % 12 + random.fraction() / 3,
                          std::floor(row / 2.0) + row % 2 * thinness / 2);
    }
    for (int corner = 1; corner < 132; ++corner) {
      if (corner % 12 != 0)
        mesh += fmt::format("f {0} {1} {2}\nf {1} {3} {2}\n", corner, corner + 1, corner + 12,
                            corner + 13);
    }
    for (const char* start : {"0", "1e9", "1e15"}) {
      const auto run_by = [&](const char* algorithm) {
        return parpath_json(fmt::format("run --terrain {{}} --from 5@{} --ranks 3 --algorithm {}",
                                        start, algorithm),
                            {folder.write("thin.obj", mesh)})["distance_max"];
      };
      CHECK(run_by("wavefront") == run_by("lanthier"));
    }
  }
  const Json work =
      parpath_json("run --terrain gen:even,vertices=500 --from 1 --ranks 1")["ranks"][0];
  CHECK(work["work"]["terrain_face"] < 1.5 * work["processed"].get<double>());
}

}  // namespace parpath::test
