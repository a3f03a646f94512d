// All of a query's time is counted, and the defaults are chosen by it.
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

  const Json sectors = parpath_json(hills + "--ranks 4");
  CHECK(sectors["partition"]["kind"] == "sectors");
  CHECK(sectors["setup_s"] > 0);
  CHECK(sectors["query_s"] < query_s);
  CHECK(parpath_json(hills + "--ranks 4 --cpu-speed 2x")["setup_s"].get<double>() ==
        near(sectors["setup_s"].get<double>() / 2, 1e-2));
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
  for (const char* option : {"--termination four-counter", "--batch 384", "--partition sectors",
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
  const std::string line = hills + "--steiner 11 --native --ranks 1 --json";
  std::vector<std::string> command{"env", "PARPATH_VECTORS=avx2"};
  std::ranges::copy(command_line(line, {}), std::back_inserter(command));
  const Json narrow = Json::parse(run_process(command).out);
  const Json wide = Json::parse(parpath(line).out);
  CHECK(narrow["distance_sum"] == wide["distance_sum"]);
  CHECK(narrow["processed"] == wide["processed"]);
}

}  // namespace parpath::test
