#include <bit>
#include <cmath>

#include "tests/scenarios/input/queries.hpp"

namespace parpath::test {
namespace {

const std::vector<std::string> one_of_each_kind{
    "--terrain gen:sausage,vertices=300 --steiner 2 --weight hiking",
    "--cost gen:random,rows=25,blocked-percent=10,seed=2 --radius 2",
    "--graph gen:euclid,side=20,arcs=2000"};

}  // namespace

TEST_CASE("the presets have the sizes of Bertsekas's Table 1") {
  for (const auto& [name, nodes, arcs] : {std::tuple{"G1", 70756, 1000000},
                                          {"E4", 35344, 1000000},
                                          {"N2", 15811, 1000000},
                                          {"C3", 750, 561750}}) {
    const Json info = parpath_json(fmt::format("info --graph gen:{}", name));
    CHECK(info["input"]["nodes"] == nodes);
    CHECK(info["input"]["arcs"] == arcs);
    CHECK(info["components"] == 1);
  }
}

TEST_CASE(
    "a Kronecker graph has the size and the isolated nodes that Graph500's definition gives") {
  constexpr int scale = 14;
  constexpr double edges = 16 << scale;
  // An end of an edge has each bit set with the chance 0.19 + 0.05.
  double isolated = 0;
  for (unsigned node = 0; node < 1U << scale; ++node) {
    const int ones = std::popcount(node);
    isolated += std::exp(-2 * edges * std::pow(0.24, ones) * std::pow(0.76, scale - ones));
  }
  const Json result = parpath_json("run --graph gen:kronecker,scale=14 --from random:1 --ranks 1");
  CHECK(result["input"]["nodes"] == 1 << scale);
  CHECK(result["input"]["arcs"] == 2 * edges);
  CHECK(result["reached"].get<double>() == doctest::Approx((1 << scale) - isolated).epsilon(0.01));
  CHECK(result["distance_max"] < 4);
  check_bad_input(parpath("info --graph gen:kronecker,scale=40"), "scale");
}

TEST_CASE_FIXTURE(Queries, "a generated input follows from its seed") {
  for (const std::string input :
       {"--graph gen:grid,side=9", "--graph gen:netgen,nodes=90", "--graph gen:dense,nodes=20",
        "--graph gen:kronecker,scale=3", "--cost gen:smooth,rows=30",
        "--terrain gen:even,vertices=90", "--terrain gen:clustered,vertices=90"}) {
    const auto sum = [&](int seed) {
      return run(fmt::format("{},seed={} --from 1", input, seed))["distance_sum"];
    };
    const Json first = sum(1);
    CHECK(first == sum(1));
    CHECK(first != sum(2));
  }
  refuses("--graph gen:grid,rows=3 --from 1", "there is no key rows");
  refuses("--cost gen:G1 --from 1", "choose from gen:smooth");
}

TEST_CASE("every partition of every kind of input gives the right answer") {
  for (const std::string& input : one_of_each_kind) {
    for (const std::string how :
         {"block --ranks 4", "mfp --tile 30 --ranks 2x3", "metis --ranks 7 --seed 3",
          "cyclic --ranks 3 --reach any", "random --ranks 5 --reach everywhere",
          "metis --ranks 3 --native"}) {
      const std::string command = fmt::format(
          "run {} --from 1 --from 90@5 --to 200 --to 45 --verify --partition {}", input, how);
      CHECK_MESSAGE(parpath_json(command)["verified"] == true, command);
    }
  }
}

TEST_CASE("METIS needs fewer messages than a random partition") {
  const auto messages = [](const std::string& partition) {
    return parpath_json("run --graph gen:grid,side=40,arcs=6240 --from 1 --ranks 4 --partition " +
                        partition)["messages"]
        .get<int>();
  };
  CHECK(5 * messages("metis") < messages("random"));
}

TEST_CASE_FIXTURE(Queries, "a run on any kind of input replays") {
  files = {folder.path("run.json")};
  for (const std::string& input : one_of_each_kind) {
    const Json real = run(input + " --from 1 --native --record {}");
    CHECK(parpath_json("replay {}", files)["processed"] == real["processed"]);
  }
}

TEST_CASE("many targets are not taken for a search that does not end") {
  std::string command = "run --cost gen:smooth,rows=40 --ranks 2 --from 0";
  for (int target = 1200; target < 1600; ++target) command += fmt::format(" --to {}", target);
  CHECK(parpath_json(command)["failure"].is_null());
}

}  // namespace parpath::test
