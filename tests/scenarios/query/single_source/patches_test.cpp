#include <fmt/format.h>

#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {
namespace {

constexpr std::array inputs_of_each_kind{
    "--terrain gen:even,vertices=3000", "--cost gen:smooth,rows=250",
    "--graph gen:grid,side=200,arcs=159200", "--graph gen:kronecker,scale=13"};

Json on_infiniband(const std::string& input, int ranks) {
  return parpath_json(
      fmt::format("run {} --from random:1 --platform infiniband --ranks {}", input, ranks));
}

}  // namespace

TEST_CASE("one more rank is no cliff, and each holds only its share") {
  for (const std::string input : inputs_of_each_kind) {
    CAPTURE(input);
    const Json alone = on_infiniband(input, 1);
    const double nodes = alone["ranks"][0]["nodes_held"];
    double quickest = alone["query_s"];
    for (int ranks = 2; ranks <= 17 && 2000 * ranks <= nodes; ranks += 1 + ranks / 8 * 3) {
      CAPTURE(ranks);
      const Json result = on_infiniband(input, ranks);
      CHECK(result["partition"]["kind"] == "patches");
      CHECK(result["setup_s"] == 0);
      CHECK(result["query_s"] < 1.15 * quickest);
      quickest = std::min<double>(quickest, result["query_s"]);
      for (const Json& rank : result["ranks"]) CHECK(rank["nodes_held"] < 2.5 * nodes / ranks);
    }
    CHECK(quickest < 0.5 * alone["query_s"].get<double>());
  }
}

TEST_CASE("patches suit any shape, and more ranks than sites") {
  for (const std::string input :
       {"--cost gen:smooth,rows=1,columns=500", "--cost gen:smooth,rows=500,columns=1",
        "--cost gen:smooth,rows=40,columns=900 --radius 2", "--cost gen:random,rows=2",
        "--cost gen:smooth,rows=90,blocked-percent=20", "--terrain gen:sausage,vertices=900",
        "--terrain gen:even,vertices=9", "--graph gen:dense,nodes=60", "--graph gen:grid,side=2",
        "--graph gen:kronecker,scale=1"}) {
    CAPTURE(input);
    CHECK(parpath_json("run --from random:1 --verify --ranks 37 " + input)["verified"] == true);
  }
}

TEST_CASE("a hub costs an update for each rank, not for each arc") {
  const std::string query =
      "run --graph gen:kronecker,scale=12 --from random:2 --verify --ranks 16";
  const auto updates_of = [](const Json& result) {
    double received = 0;
    for (const Json& rank : result["ranks"]) received += rank["received"].get<double>();
    return received;
  };
  CHECK(updates_of(parpath_json(query + " --partition random")) <
        0.6 * updates_of(parpath_json(query + " --partition random --algorithm delta-stepping")));
}

TEST_CASE("mirrors of hubs survive exploration, with and without a target, and run natively") {
  const TestFolder folder;
  for (const std::string more : {"--termination safra", "--to random:5 --batch 2",
                                 "--to random:5 --to random:6 --reach any"}) {
    const std::string query = " --graph gen:kronecker,scale=8 --from random:1 --ranks 12 " + more;
    CHECK(parpath_json("explore --schedules 40 --out {}" + query, {folder.path()})["failures"]
              .empty());
  }
  CHECK(parpath_json("run --graph gen:kronecker,scale=10 --from random:1 --native --ranks 2 "
                     "--verify")["verified"] == true);
}

}  // namespace parpath::test
