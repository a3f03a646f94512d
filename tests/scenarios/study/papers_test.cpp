// Pins the trends that docs/papers.md reports, on small inputs.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"

namespace parpath::test {
namespace {

double speedup_of(const std::string& command) {
  return parpath_json(command + " --baseline")["speedup"];
}

double idle_share_of(const Json& result) {
  double idle_s = 0;
  for (const Json& rank : result["ranks"]) idle_s += rank["idle_s"].get<double>();
  return idle_s / static_cast<double>(result["ranks"].size()) / result["time_s"].get<double>();
}

}  // namespace

TEST_CASE(
    "Lanthier: efficiency falls with the ranks, and small tiles trade idle time for messages") {
  const auto run = [](const std::string& more) {
    return parpath_json(
        "run --terrain gen:even,vertices=1000 --steiner 4 --paper-loop --cpu-speed 0.2x "
        "--poll-cost 0.2x --baseline " +
        more);
  };
  const Json four = run("--from 200,200 --ranks 2x2");
  const Json sixteen = run("--from 200,200 --ranks 4x4");
  const Json tiled = run("--from 200,200 --ranks 4x4 --tile 20");
  CHECK(sixteen["speedup"] > four["speedup"]);
  CHECK(sixteen["efficiency"] < four["efficiency"]);
  CHECK(sixteen["over_processing"] > four["over_processing"]);
  CHECK(run("--from 200,200 --ranks 4x4 --platform sunfire")["speedup"] > sixteen["speedup"]);
  CHECK(idle_share_of(tiled) < idle_share_of(sixteen) - 0.2);
  CHECK(tiled["messages"] > 2 * sixteen["messages"].get<int>());
  CHECK(run("--from 200,200 --ranks 1")["ranks"][0]["communication_s"] > 0);
}

TEST_CASE("Phipps: lock-step slows down on a cluster, and threads beat messages on an SMP") {
  const std::string query =
      "run --terrain gen:even,vertices=300 --queue unsorted --from 1 --algorithm ";
  const double on_four = speedup_of(query + "dijkstra --platform beowulf16 --ranks 2x2");
  CHECK(on_four < 0.5);
  CHECK(speedup_of(query + "dijkstra --platform beowulf16 --ranks 3x3") < on_four);
  CHECK(speedup_of(query + "lanthier --platform beowulf16 --ranks 2x2") > 4 * on_four);
  CHECK(speedup_of(query + "dijkstra --platform smp4 --ranks 4 --style shared") >
        speedup_of(query + "dijkstra --platform smp4 --ranks 4"));
}

TEST_CASE(
    "Bertsekas: SLF and LLL help, thresholds scale worst, and rounds or one queue cost time") {
  const auto run = [](const std::string& method) {
    return parpath_json(
        "run --graph gen:grid,side=60,arcs=50000 --from 1 --style shared --platform alliant "
        "--ranks 8 --baseline --algorithm " +
        method);
  };
  const Json slf = run("slf");
  const Json both = run("slf-lll");
  CHECK(run("bellman-ford")["time_s"] > slf["time_s"]);
  CHECK(slf["time_s"] > both["time_s"]);
  CHECK(slf["speedup"] == near(5.5, 0.2));
  CHECK(slf["over_processing"] < 0);
  CHECK(run("threshold")["speedup"] < 0.6 * slf["speedup"].get<double>());
  CHECK(run("threshold --threshold-step 16")["processed"] > run("threshold")["processed"]);
  CHECK(run("slf --synchronous")["time_s"] > 1.5 * slf["time_s"].get<double>());
  CHECK(run("slf-lll --one-queue")["time_s"] > both["time_s"]);
}

TEST_CASE("Medrano: a split of the first level is limited by its largest leaf") {
  const std::string query =
      "paths --graph gen:grid,side=12,arcs=528,max-weight=1 --from 1 --to 144 --epsilon 0 --ranks "
      "16 --schedule ";
  const Json split = parpath_json(query + "bfs --levels 1 --baseline");
  CHECK(split["path_count"] == 705432);  // 22 steps, of which 11 go down.
  CHECK(split["speedup"] == near(1.9, 0.05));
  CHECK(speedup_of(query + "bfs --levels 6") > 4);
}

TEST_CASE("Joshi: a small graph gains little, and a large one gains less and less") {
  const auto speedup = [](int nodes, int ranks) {
    return speedup_of(
        fmt::format("all-pairs --algorithm floyd-rows --broadcast flat --idle-master --timing-only "
                    "--platform das4 --graph gen:netgen,nodes={} --ranks {}",
                    nodes, ranks));
  };
  CHECK(speedup(100, 32) < speedup(100, 8));
  CHECK(speedup(1000, 8) == near(7, 0.05));
  CHECK(speedup(1000, 32) == near(21, 0.15));
}

}  // namespace parpath::test
