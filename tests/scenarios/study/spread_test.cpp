// Error bars, and the conclusions that rest on them.
#include <doctest/doctest.h>

#include "scenarios/study/verdict.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {
namespace {

parpath::Json point_at(const char* network, int ranks, double low_s, double high_s) {
  const double median_s = (low_s + high_s) / 2;
  const parpath::Json run{{"ranks", ranks},
                          {"partial", false},
                          {"measures", {{"query_s", median_s}}},
                          {"spread", Spread{3, median_s, low_s, high_s}.json()}};
  return {
      {"at", {{"network", network}, {"ranks", std::to_string(ranks)}}},
      {"runs", parpath::Json::array({run})},
      {"measures", {{"idle_share", {{"mean", 0.4}}}, {"communication_share", {{"mean", 0.1}}}}}};
}

}  // namespace

TEST_CASE("--repeats gives a range round the undisturbed time, the same each time") {
  const std::string query = "run --graph gen:euclid,side=40 --from 1 --ranks 4";
  const Json plain = parpath_json(query);
  const Json repeated = parpath_json(query + " --repeats 5 --verify");
  const Json& spread = repeated["spread"];
  CHECK(!plain.contains("spread"));
  CHECK(repeated["query_s"] == plain["query_s"]);
  CHECK(spread["runs"] == 5);
  CHECK(spread["low_s"] < spread["median_s"]);
  CHECK(spread["median_s"] < spread["high_s"]);
  CHECK(spread["median_s"] == near(plain["query_s"], 0.15));
  CHECK(spread == parpath_json(query + " --repeats 5")["spread"]);
  CHECK(parpath_json(
            "run --graph gen:grid,side=9 --from 1 --native --ranks 1 --repeats 3")["spread"]
                                                                                  ["runs"] == 3);
}

TEST_CASE("a verdict calls a difference real only beyond the spread") {
  parpath::Json points{point_at("a", 4, 9, 11), point_at("a", 16, 4, 5),
                       point_at("a", 64, 3.5, 4.5), point_at("b", 64, 4.4, 5)};
  Verdict verdict = present(Verdict::of(points, {"network", "ranks"}));
  CHECK(verdict.fastest == 1);  // 64 ranks are not surely quicker than 16.
  CHECK(!verdict.is_clear);
  check_says(verdict.sentences[0], "no real difference from network b on 64 ranks");
  check_says(verdict.sentences[1], "stop paying after 16, where the greatest loss is idle time");

  points[2] = point_at("a", 64, 2, 3);
  verdict = present(Verdict::of(points, {"network", "ranks"}));
  CHECK(verdict.fastest == 2);
  CHECK(verdict.is_clear);
  CHECK(verdict.largest_worthwhile == 2);
}

TEST_CASE("a study says whether its verdict holds over a platform's likely range") {
  const TestFolder folder;
  const auto verdict_of = [&](const std::string& sweep) {
    const std::string study = folder.write(
        "s.toml", "[options]\ngraph = \"gen:euclid,side=20\"\nfrom = 1\nranks = 4\n" + sweep);
    return parpath_json("study {} --out {}", {study, folder.path("out")})["verdict"]["text"]
        .get<std::string>();
  };
  check_says(verdict_of(R"(platform = ["now", "cloud"])"), "stays ahead at both ends");
  check_says(verdict_of(R"(platform = ["beowulf", "beowulf16"])"), "does not stay ahead");
}

TEST_CASE("an error bar spans the time that is shown") {
  const Json result =
      parpath_json("run --vertices 2000 --ranks 8 --network infiniband-edr --repeats 2");
  CHECK(result["spread"]["low_s"] <= result["query_s"]);
  CHECK(result["spread"]["high_s"] >= result["query_s"]);
}

TEST_CASE("a study passes on the notes of its runs, and names the nodes of the fastest") {
  const TestFolder folder;
  const std::string study =
      folder.write("s.toml", "[options]\nvertices = 300\nranks = 8\nnodes = [1, 4]\n");
  const ProcessResult result =
      parpath("study {} --repeats 1 --out {}", {study, folder.path("out")});
  check_says(result.err, "has 2 cores for 8 ranks");
  check_says(result.out, "8 ranks with --nodes 4");
}

}  // namespace parpath::test
