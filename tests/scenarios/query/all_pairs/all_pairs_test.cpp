#include <fmt/format.h>

#include <cstring>

#include "algorithms/support/ids.hpp"
#include "scenarios/support/text_file.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/random_inputs.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {
namespace {

/// Costs of 0 to 0.4 that are shifted by a height for each node, so that many are negative, no
/// cycle is, and some cost nothing only up to rounding.
struct HillyNetwork {
  HillyNetwork(Random& dice, int node_count, bool is_hilly) : random(dice), size(node_count) {
    for (int node = 0; node <= size; ++node) heights.push_back(is_hilly ? random.below(20) : 0);
    for (int i = 0; i < 3 * size; ++i) change_at_random();
  }

  /// Gives the line that says so in a file of changes.
  std::string change_at_random() {
    const std::pair ends{1 + random.below(size), 1 + random.below(size)};
    costs[ends] = (random.below(5) + heights[ends.first] - heights[ends.second]) / 10.0;
    return fmt::format("{} {} {}\n", ends.first, ends.second, costs[ends]);
  }

  std::string text() const {
    std::string lines = fmt::format("p sp {} {}\n", size, costs.size());
    for (const auto& [ends, cost] : costs)
      lines += fmt::format("a {} {} {}\n", ends.first, ends.second, cost);
    return lines;
  }

  Random& random;
  int size;
  std::vector<int> heights;
  std::map<std::pair<int, int>, double> costs;
};

std::vector<std::string> every_floyd() {
  return {"floyd-rows",
          "floyd-rows --broadcast flat --scatter rows --idle-master",
          "floyd-rows --broadcast pipelined --scatter rows",
          "floyd-rows --undirected --triangular",
          "floyd-rows --undirected --triangular --idle-master --scatter rows",
          "floyd-blocks",
          "floyd-blocks --block 32"};
}

std::string random_changes(HillyNetwork& network) {
  const auto before = network.costs;
  for (int i = network.random.below(4); i >= 0; --i) {
    network.change_at_random();
    network.costs.erase(
        std::next(network.costs.begin(), network.random.below(std::ssize(network.costs))));
    if (network.random.chance(0.5)) network.costs.begin()->second += 1;
  }
  std::string lines = "from,to,cost\n";
  for (const auto& [ends, cost] : before) {
    if (!network.costs.contains(ends))
      lines += fmt::format("{},{},remove\n", ends.first, ends.second);
  }
  for (const auto& [ends, cost] : network.costs) {
    if (!before.contains(ends) || before.at(ends) != cost)
      lines += fmt::format("{},{},{}\n", ends.first, ends.second, cost);
  }
  return lines;
}

constexpr const char* four_towns =
    "from,to,km\nAsh,Bay,2\nBay,Ash,2\nBay,\"Cove, N\",3\nAsh,\"Cove, N\",9\nDale,Ash,-1\n";

}  // namespace

TEST_CASE("every all-pairs method agrees with Boost.Graph, at any rank count") {
  const TestFolder folder;
  Random random(4);
  auto methods = every_floyd();
  methods.emplace_back("repeated-dijkstra");
  for (int round = 0; round < round_count(); ++round) {
    for (const std::string& method : methods) {
      for (const auto& [size, ranks] : {std::pair{70, "3x2"},
                                        {5, "7 --seed 3"},
                                        {50, "2 --native"},
                                        {97, "3 --native"},
                                        {33, "36"}}) {
        const HillyNetwork network(
            random, size, method.find("undirected") == std::string::npos && random.chance(0.6));
        const std::string file = folder.write("hills.gr", network.text());
        const std::string command =
            fmt::format("all-pairs --graph {{}} --from 3 --to 1 --to 5 --algorithm {} --ranks {}",
                        method, ranks);
        CAPTURE(command);
        CAPTURE(network.text());
        const Json whole = parpath_json(command + " --verify", {file});
        CHECK(whole["verified"] == true);
        if (size == 50) CHECK(parpath_json(command, {file})["targets"] == whole["targets"]);
      }
    }
  }
}

TEST_CASE("all pairs of a terrain or a raster are those of its vertices or cells") {
  for (const char* method : {"floyd-rows --triangular", "floyd-blocks", "repeated-dijkstra"}) {
    const std::string options = fmt::format(" --ranks 3 --verify --algorithm {}", method);
    CHECK(parpath_json("all-pairs --vertices 20 --steiner 2 --from cell:9,9 --to cell:300,300" +
                       options)["reached"] == 400);
    CHECK(parpath_json("all-pairs --cost gen:random,rows=7,blocked-percent=20" +
                       options)["verified"] == true);
  }
}

TEST_CASE("the totals and the matrix of a network that can be followed by hand") {
  const TestFolder folder;
  const std::string towns = folder.write("towns.csv", four_towns);
  const Json result = parpath_json(
      "all-pairs --graph {} --columns from,to,km --ranks 2 --from Dale --to {} --matrix-out {}",
      {towns, "Cove, N", folder.path("m.csv")});
  CHECK(result["road_length"] == 2 + 3 + 9 - 1);
  CHECK(result["diameter"] == Json{{"cost", 5}, {"from", "Ash"}, {"to", "Cove, N"}});
  CHECK(result["reached"] == 4 + 7);
  CHECK(result["distance_mean"] == near(16.0 / 7));
  CHECK(result["path"] == Json{"Dale", "Ash", "Bay", "Cove, N"});
  CHECK(read_contents(folder.path("m.csv")) ==
        "from,Ash,Bay,\"Cove, N\",Dale\nAsh,0,2,5,\nBay,2,0,3,\n\"Cove, N\",,,0,\nDale,-1,1,4,0\n");

  parpath_json("all-pairs --graph {} --columns from,to,km --ranks 1 --matrix-out {}",
               {towns, folder.path("m.npy")});
  const std::string npy = read_contents(folder.path("m.npy"));
  check_says(npy.substr(0, 128), "'shape': (4, 4)");
  REQUIRE(npy.size() == 128 + 16 * sizeof(double));
  std::array<double, 4> first_row{};
  std::memcpy(first_row.data(), npy.data() + 128, sizeof(first_row));
  CHECK(first_row == std::array{0.0, 2.0, 5.0, unreached});
}

TEST_CASE("--timing-only takes just the time of the full run") {
  for (const std::string& method : every_floyd()) {
    const std::string command =
        "all-pairs --graph gen:netgen,nodes=90 --ranks 6 --algorithm " + method;
    const Json timed = parpath_json(command + " --timing-only");
    CHECK(timed["ranks"] == parpath_json(command)["ranks"]);
    CHECK(timed["distance_sum"].is_null());
  }
}

TEST_CASE("after any sequence of updates, the solution is that of a fresh solve") {
  const TestFolder folder;
  Random random(5);
  for (const std::string first : {"floyd-blocks", "repeated-dijkstra"}) {
    HillyNetwork network(random, 30, first == "floyd-blocks");
    const std::string saved = folder.path("saved");
    parpath_json("all-pairs --graph {} --save {} --ranks 2 --algorithm " + first,
                 {folder.write("hills.gr", network.text()), saved});
    for (int step = 0; step < 8 * round_count(); ++step) {
      const std::string changes = random_changes(network);
      CAPTURE(changes);
      const Json updated =
          parpath_json("all-pairs --load {} --update {} --save {} --verify --from 1 --to 2" +
                           pick(random, {"--ranks 1", "--ranks 4", "--ranks 33", "--native"}),
                       {saved, folder.write("changes.csv", changes), saved});
      CHECK(updated["verified"] == true);
      CHECK(updated["processed"] < 30 * 30);
    }
    const std::string graph = folder.write("hills.gr", network.text());
    CHECK(parpath_json("all-pairs --load {} --graph {}", {saved, graph})["distance_sum"] ==
          near(parpath_json("all-pairs --graph {}", {graph})["distance_sum"]));
  }
}

TEST_CASE("an update is not led round a cycle of no cost by rounding") {
  const TestFolder folder;
  parpath_json("all-pairs --graph {} --save {}",
               {folder.write("z.txt", "1 3 0.1\n3 2 0.7\n"), folder.path("saved")});
  CHECK(parpath_json("all-pairs --load {} --update {} --from 1 --to 2",
                     {folder.path("saved"), folder.write("changes", "2 3 -0.7\n")})["path"] ==
        Json{1, 3, 2});
}

TEST_CASE("changes are read as a spreadsheet saves them, and close a two-way road both ways") {
  const TestFolder folder;
  const std::string towns = PARPATH_SOURCE_FOLDER "/tests/released/files/towns.solution";
  for (const char* changes : {"source,target,weight\r\nBay,\"Cove, N\",1\r\n",
                              "sep=;\nBay;Cove, N;1;\n", "# new\nBay  \"Cove, N\" 1"})
    CHECK(parpath_json("all-pairs --ranks 1 --load {} --update {}",
                       {towns, folder.write("changes", changes)})["distance_max"] == 3);
  parpath_json("all-pairs --graph {} --undirected --save {}",
               {folder.write("line.graph", "3 2\n2\n1 3\n2\n"), folder.path("saved")});
  const Json closed =
      parpath_json("all-pairs --load {} --update {}",
                   {folder.path("saved"), folder.write("changes", "1.0 2.0 remove")});
  CHECK(closed["reached"] == 3 + 2);
  CHECK(closed["road_length"] == 1);
}

TEST_CASE("a solution of format 1 opens") {
  const Json result = parpath_json("all-pairs --ranks 1 --load {} --from Dale --to Bay",
                                   {PARPATH_SOURCE_FOLDER "/tests/released/files/towns.solution"});
  CHECK(result["path"] == Json{"Dale", "Ash", "Bay"});
  CHECK(result["distance_sum"] == 16);
}

TEST_CASE("all-pairs survives exploration") {
  const TestFolder folder;
  for (const char* method :
       {"floyd-blocks", "floyd-rows --undirected --triangular --scatter rows"}) {
    CHECK(parpath_json(fmt::format("explore all-pairs --graph gen:netgen,nodes=60 --ranks 4 "
                                   "--schedules 40 --out {{}} --algorithm {}",
                                   method),
                       {folder.path()})["failures"]
              .empty());
  }
}

TEST_CASE("what all-pairs cannot solve or read is refused with its cause") {
  const TestFolder folder;
  const auto check_refusal = [](const std::string& options, const std::vector<std::string>& files,
                                const std::string& cause) {
    const ProcessResult result = parpath("all-pairs " + options, files);
    check_bad_input(result, cause);
  };
  check_refusal("--graph {}",
                {folder.write("cycle.gr", "p sp 4 4\na 1 2 1\na 2 3 1\na 3 4 -3\na 4 2 1\n")},
                "node 2 -> node 3 -> node 4 -> node 2 costs -1");
  check_refusal("--graph {}", {folder.write("loop.gr", "p sp 2 1\na 2 2 -1\n")},
                "node 2 -> node 2");
  check_refusal("--graph gen:netgen,nodes=900000,arcs=900000 --algorithm floyd-blocks", {},
                "needs about 6.48 TB");
  check_refusal("--graph gen:netgen,nodes=9 --triangular", {}, "needs an undirected graph");
  check_refusal("--graph gen:netgen,nodes=9 --algorithm floyd-blocks --broadcast flat", {},
                "use --algorithm floyd-rows");

  const std::string saved =
      read_contents(PARPATH_SOURCE_FOLDER "/tests/released/files/towns.solution");
  const std::string whole = folder.write("whole", saved);
  for (const auto& [changes, cause] :
       {std::pair{"Ash Bay 1\nAsh Elm 2\n", "changes:2: the network has no node"},
        {"Ash,Dale,remove\n", "no such arc"},
        {"# closed\n#N/A,Bay,1\n", "changes:2: the network has no node"},
        {"Ash,Bay,\n", "2 fields"},
        {"Ash Bay far\n", "the word remove"},
        {"Ash Bay 1\nAsh Bay 2\n", "an earlier line"},
        {"Ash Dale 0\n", "negative cycle"}}) {
    check_refusal("--load {} --update {} --save {}",
                  {whole, folder.write("changes", changes), whole}, cause);
  }
  CHECK(read_contents(whole) == saved);
  check_refusal("--load {} --graph gen:netgen,nodes=4", {whole}, "another network");
  check_refusal("--load {}", {folder.write("short", saved.substr(0, saved.size() - 8))}, "damaged");
  // No bytes at all have the checksum 0.
  check_refusal("--load {}", {folder.write("hollow", saved.substr(0, 32) + std::string(16, '\0'))},
                "its network ends early");
  for (const std::size_t at : {std::size_t{24}, std::size_t{60}, saved.size() - 30}) {
    std::string changed = saved;
    changed[at] ^= 2;
    check_refusal("--load {}", {folder.write("changed", changed)},
                  at == 24 ? "its format is 3" : "damaged");
  }
}

}  // namespace parpath::test
