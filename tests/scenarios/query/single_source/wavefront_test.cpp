#include <fmt/format.h>

#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {

TEST_CASE("auto is wavefront, unless an option needs lanthier") {
  const std::string query = "run --vertices 100 --ranks 2";
  const Json chosen = parpath_json(query);
  CHECK(chosen["algorithm"]["name"] == "wavefront");
  CHECK(chosen["partition"]["kind"] == "patches");
  CHECK(parpath_json("run --vertices 100 --ranks 90")["partition"]["kind"] == "patches");
  CHECK(parpath_json(query + " --queue sorted")["algorithm"]["name"] == "lanthier");
  CHECK(parpath_json(query + " --style shared")["algorithm"]["name"] == "lanthier");
}

TEST_CASE("the front partition keeps ranks busier than blocks, from one source or several") {
  for (const std::string sources : {"--from 7", "--from 7 --from 900@50"}) {
    const auto time_with = [&](const std::string& partition) {
      const Json result =
          parpath_json(fmt::format("run --terrain gen:even,vertices=8000 --algorithm wavefront "
                                   "--verify --ranks 8 {} --partition {}",
                                   sources, partition));
      CHECK(result["verified"] == true);
      return result["time_s"].get<double>();
    };
    CHECK(time_with("front") < 0.8 * time_with("block"));
  }
}

TEST_CASE(
    "the horizon bounds the waste of many ranks, on a partition that lets them run far ahead") {
  for (const std::string input :
       {"--terrain gen:even,vertices=8000 --steiner 2", "--cost gen:smooth,rows=250"}) {
    const Json result =
        parpath_json("run --from 7 --partition block --verify --ranks 255 " + input);
    CHECK(result["verified"] == true);
    double first_times = 0;
    for (const Json& rank : result["ranks"]) first_times += rank["inserted"].get<double>();
    CHECK(result["processed"] < 5 * first_times);
  }
}

TEST_CASE("slower messages make the wavefront send fewer") {
  const auto messages_with = [](const std::string& network) {
    return parpath_json(
               "run --cost gen:smooth,rows=600 --from random:1 --ranks 4 --cores-per-node 1 "
               "--network " +
               network)["messages"]
        .get<double>();
  };
  CHECK(messages_with("ethernet-1g") < 0.7 * messages_with("infiniband-hdr"));
}

TEST_CASE("a horizon that skips idle ranks gives Boost's answer, under any timing") {
  const TestFolder folder;
  for (const std::string query :
       {"--from 7 --termination safra", "--from 7 --from 300@900 --termination four-counter",
        "--from 1 --to 99 --termination dijkstra-scholten"}) {
    const std::string options = " --terrain gen:even,vertices=600 --steiner 1 --ranks 260 " + query;
    CHECK(parpath_json("run --verify" + options)["verified"] == true);
    CHECK(parpath_json("explore --schedules 8 --out {}" + options, {folder.path()})["failures"]
              .empty());
  }
}

TEST_CASE("with stripes, many ranks share a raster in squares, which have less border than rows") {
  for (const std::string shape :
       {"rows=200", "rows=40,columns=900", "rows=200,blocked-percent=20"}) {
    const Json result = parpath_json(
        "run --from random:1 --verify --ranks 37 --partition stripes --cost gen:smooth," + shape);
    CHECK(result["verified"] == true);
    CHECK(result["partition"]["shared_nodes"] < 15000);
    for (const Json& rank : result["ranks"]) CHECK(rank["nodes_held"] > 0);
  }
  CHECK(parpath_json("run --from 0 --verify --ranks 37 --partition stripes --cost "
                     "gen:smooth,rows=1,columns=500")["verified"] == true);
}

TEST_CASE("surplus ranks do not make the search much slower") {
  const auto time_on = [](int ranks) {
    return parpath_json(
               fmt::format("run --terrain gen:even,vertices=4000 --from 1 --platform infiniband "
                           "--network-model queues --ranks {}",
                           ranks))["query_s"]
        .get<double>();
  };
  const double on_64 = time_on(64);
  for (const int ranks : {256, 1024}) CHECK(time_on(ranks) < 1.15 * on_64);
}

TEST_CASE("its causality errors are the nodes that it processed in vain") {
  const Json result =
      parpath_json("run --vertices 400 --steiner 2 --from cell:170,200 --partition front");
  int held = 0;
  for (const Json& rank : result["ranks"]) held += rank["nodes_held"].get<int>();
  CHECK(result["causality"]["errors"] == result["processed"].get<int>() - held);
}

TEST_CASE("wavefront survives exploration with each proven detector, and replays") {
  const TestFolder folder;
  const std::string query = " --vertices 200 --steiner 1 --ranks 4 --algorithm wavefront";
  for (const std::string detector : {"safra", "four-counter", "dijkstra-scholten"}) {
    std::string command = "explore --schedules 100 --out {} --termination " + detector;
    CHECK(parpath_json(command += query, {folder.path()})["failures"].empty());
  }
  const Json real = parpath_json("run --native --record {}" + query, {folder.path("run.json")});
  CHECK(parpath_json("replay {}", {folder.path("run.json")})["processed"] == real["processed"]);
  CHECK(without_host(parpath_json("run --no-shortcuts" + query)) ==
        without_host(parpath_json("run" + query)));
}

}  // namespace parpath::test
