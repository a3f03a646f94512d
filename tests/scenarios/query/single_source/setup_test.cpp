// All of a query's time is counted, and the defaults are chosen by it.
#include "algorithms/graph/vectors.hpp"
#include "algorithms/job/solve_rank.hpp"
#include "algorithms/runtime/lone_machine.hpp"
#include "scenarios/launch/job_files.hpp"
#include "scenarios/query/prepare.hpp"
#include "tests/scenarios/input/queries.hpp"

namespace parpath::test {
namespace {

const std::string hills = "run --terrain gen:even,vertices=1500 --from random:1 ";

}  // namespace

TEST_CASE("a partition that is made for the query counts in its time") {
  const Json front = parpath_json(hills + "--ranks 4 --baseline --partition front");
  const double query_s = front["query_s"];
  CHECK(query_s == front["setup_s"].get<double>() + front["time_s"].get<double>());
  CHECK(front["query_efficiency"].get<double>() ==
        near(front["baseline"]["query_s"].get<double>() / query_s / 4));
  CHECK(front["baseline"]["query_s"] == front["baseline"]["time_s"]);
  CHECK(parpath_json(hills + "--ranks 4 --partition front --bandwidth 0.1x")["setup_s"] >
        front["setup_s"]);

  const Json sectors = parpath_json(hills + "--ranks 4 --partition sectors");
  CHECK(sectors["setup_s"] > 0);
  CHECK(sectors["query_s"] < query_s);
  CHECK(parpath_json(hills + "--ranks 4 --partition sectors --cpu-speed 2x")["setup_s"]
            .get<double>() == near(sectors["setup_s"].get<double>() / 2, 1e-2));
  CHECK(parpath_json(hills + "--ranks 4 --partition block")["setup_s"] == 0);
  CHECK(parpath_json(hills + "--ranks 2 --native --partition front")["setup_s"] > 0);
}

TEST_CASE("the two searches that come before near-shortest paths are their set-up") {
  const Json paths = parpath_json(
      "paths --graph gen:grid,side=20 --from 1 --to 400 --epsilon 0 --ranks 2 --baseline");
  CHECK(paths["setup_s"] >
        paths["baseline"]["query_s"].get<double>() - paths["baseline"]["time_s"].get<double>());
  CHECK(paths["baseline"]["query_s"] > paths["baseline"]["time_s"]);
}

TEST_CASE_FIXTURE(Queries, "sectors and stripes give Boost's answer, under any timing") {
  for (const char* machine :
       {"--ranks 2 --native", "--ranks 3", "--ranks 7 --seed 2", "--ranks 20"}) {
    for (const char* query :
         {"--partition sectors --to random:2 --weight hiking",
          "--partition sectors --from random:2@30 --steiner 3 --distances-out {}",
          "--partition stripes --steiner 0"}) {
      const std::string line = fmt::format(
          "run --terrain gen:even,vertices=300 --from random:1 --verify {} {}", machine, query);
      CHECK_MESSAGE(parpath_json(line, {folder.path("field.csv")})["verified"] == true, line);
    }
  }
  CHECK(run("--cost gen:random,rows=30,blocked-percent=20 --radius 2 --from random:1 --partition "
            "stripes")["verified"] == true);
  CHECK(parpath_json("explore --terrain gen:even,vertices=60 --from 1 --to 50 --ranks 3 "
                     "--partition sectors --schedules 40 --out {}",
                     {folder.path("found")})["failures"]
            .empty());
  refuses("--graph gen:grid,side=4 --from 1 --partition sectors", "is for wavefront on a terrain");
}

TEST_CASE("naming a default changes nothing") {
  const Json usual = without_host(parpath_json(hills + "--ranks 4"));
  for (const char* option : {"--termination four-counter", "--batch 16384", "--partition patches",
                             "--style messages", "--algorithm auto"})
    CHECK_MESSAGE(without_host(parpath_json(hills + "--ranks 4 " + option)) == usual, option);
  CHECK(parpath_json(hills +
                     "--ranks 4 --partition front --termination safra")["algorithm"]["name"] ==
        "wavefront");
  const Json queued = parpath_json(hills + "--ranks 4 --queue fibonacci");
  CHECK(queued["algorithm"]["name"] == "lanthier");
  check_says(queued["notes"].dump(), "--queue belongs to lanthier");
}

TEST_CASE("a small native job takes one rank, and that needs no mpirun") {
  std::vector<std::string> command{"env", "PARPATH_MPIRUN=/bin/false"};
  std::ranges::copy(command_line(hills + "--native --verify", {}), std::back_inserter(command));
  const ProcessResult result = run_process(command);
  CHECK(result.status == 0);
  check_says(result.out, "one rank is quickest");
}

TEST_CASE("the width of the vectors changes no result") {
  const Scenario scenario =
      make_scenario(Arguments::from_line(hills + "--steiner 11 --native --ranks 1"), built());
  const auto prepared = prepare({scenario, built()});
  const JobFiles files(prepared->job());
  const Problem problem(files.folder().problem());

  // Plain code is always among them, so two are compared wherever there are vectors at all.
  std::vector<std::pair<double, std::uint64_t>> results;
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    LoneMachine machine;
    WorkCounts work;
    const auto found = solve_rank(problem, machine, work, {}).read<SearchFindings>();
    results.emplace_back(found.answer.distances.sum, found.counts.processed);
  }
  hwy::SetSupportedTargetsForTest(0);
  REQUIRE(results.size() > 1);
  CHECK(std::ranges::count(results, results[0]) == std::ssize(results));
}

TEST_CASE("every kernel pays to clear its arrays, however short its search") {
  for (const std::string method :
       {"wavefront", "lanthier", "dijkstra", "delta-stepping", "slf", "slf --style shared",
        "dijkstra --style shared", "delta-stepping --style shared"}) {
    CAPTURE(method);
    const auto time_s = [&](int rows) {
      return parpath_json(
                 fmt::format("run --cost gen:smooth,rows={} --from cell:9,9 --to "
                             "cell:9,10 --platform infiniband --ranks 1 --algorithm {}",
                             rows, method))["time_s"]
          .get<double>();
    };
    // No memory of today clears a label's 8 bytes in under 0.4 ns, and these arrays are small.
    const double per_cell_s = (time_s(400) - time_s(100)) / (400 * 400 - 100 * 100);
    CHECK(per_cell_s > 0.4e-9);
    CHECK(per_cell_s < 8e-9);
  }
}

TEST_CASE("a kernel pays for each cost that it marks and sends, and sectors for their cutting") {
  for (const char* algorithm : {"wavefront", "lanthier", "delta-stepping"}) {
    const Json result =
        parpath_json(hills + fmt::format("--ranks 4 --partition block --algorithm {}", algorithm));
    std::uint64_t links = 0;
    std::uint64_t updates = 0;
    for (const Json& rank : result["ranks"]) {
      links += rank["work"]["border_link"].get<std::uint64_t>();
      updates += rank["received"].get<std::uint64_t>();
    }
    CHECK(updates > 0);
    // The wavefront looks a node up once, and a corner may have two links.
    const std::string name = algorithm;
    const double of_the_papers = name == "lanthier" ? 2 : 1;
    const double a_link = name == "wavefront" ? 0.95 : of_the_papers;
    CHECK(static_cast<double>(links) >= a_link * static_cast<double>(updates));
  }
  // The cutting visits every Steiner point, at a step of 20 operations, on a host of 20 Gf.
  const auto cut = [](int points) {
    return parpath_json(
        hills +
        fmt::format("--ranks 4 --partition sectors --platform infiniband --steiner {}", points));
  };
  const Json few = cut(1);
  const Json many = cut(9);
  CHECK(many["setup_s"].get<double>() - few["setup_s"].get<double>() >
        1e-9 * (many["input"]["nodes"].get<double>() - few["input"]["nodes"].get<double>()));
}

}  // namespace parpath::test
