#include "platforms/text/words.hpp"
#include "scenarios/support/text_file.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {
namespace {

constexpr const char* observed_query =
    "run --vertices 400 --steiner 2 --from cell:170,200 --algorithm lanthier";

double sum_of(const Json& entries, const char* key) {
  double sum = 0;
  for (const Json& entry : entries) sum += entry[key].get<double>();
  return sum;
}

}  // namespace

TEST_CASE("the causality errors are exactly the nodes processed in vain, by rank and by place") {
  const Json result = parpath_json(observed_query);
  const Json& causality = result["causality"];
  CHECK(causality["errors"] > 100);
  for (std::size_t rank = 0; rank < result["ranks"].size(); ++rank) {
    const Json& counts = result["ranks"][rank];
    // One-to-all, each node that a rank holds is processed once at its final cost.
    CHECK(causality["by_rank"][rank]["errors"] ==
          counts["processed"].get<int>() - counts["nodes_held"].get<int>());
    CHECK(causality["by_rank"][rank]["wasted_s"] < counts["compute_s"]);
  }
  CHECK(sum_of(causality["by_place"], "errors") == causality["errors"]);
  CHECK(sum_of(causality["by_place"], "wasted_s") == near(causality["wasted_s"], 1e-6));

  const double share_of_nodes =
      causality["errors"].get<double>() / result["processed"].get<double>();
  CHECK(causality["wasted_s"].get<double>() / sum_of(result["ranks"], "compute_s") ==
        near(share_of_nodes, 0.2));
  CHECK(parpath_json(std::string(observed_query) + " --ranks 1")["causality"]["errors"] == 0);
}

TEST_CASE("each listed causality error names the message that corrected it") {
  const TestFolder folder;
  const Json result =
      parpath_json(std::string(observed_query) + " --ranks 2 --tile 20 --causality-out {}",
                   {folder.path("errors.csv")});
  const std::string text = read_contents(folder.path("errors.csv"));
  const auto rows = split(trim(text), '\n');
  REQUIRE(rows.size() == result["causality"]["errors"].get<std::size_t>() + 1);
  REQUIRE(rows.size() > 10);
  for (const std::string_view row : std::span(rows).subspan(1)) {
    const auto fields = split(row, ',');
    const auto number = [&](std::size_t column) {
      return std::stod(std::string(fields.at(column)));
    };
    REQUIRE(number(8) < number(7));
    REQUIRE(number(10) == 1 - number(0));
    REQUIRE(number(11) >= 1);
  }
}

TEST_CASE("a tree detects the end sooner than a ring, and frequent turns cost messages") {
  const auto ending = [](const std::string& options) {
    return parpath_json(observed_query + options)["termination"];
  };
  const Json ring = ending(" --ranks 64");
  // One round at least, of 32 steps between nodes at 80 us each.
  CHECK(ring["delay_s"] > 32 * 80e-6);
  CHECK(ring["messages"].get<int>() % 64 == 63);
  CHECK(ending(" --ranks 64 --termination four-counter")["delay_s"] < ring["delay_s"]);
  for (const std::string detector : {"safra", "four-counter", "dijkstra-scholten"}) {
    const std::string options = " --ranks 4 --termination " + detector;
    CHECK(ending(options + " --detect-every 1")["messages"] > ending(options)["messages"]);
  }
}

TEST_CASE("a seed disturbs the timing, repeatably, and never the answer") {
  const Json calm = parpath_json(observed_query);
  CHECK(without_host(parpath_json(std::string(observed_query) + " --seed 0")) ==
        without_host(calm));
  const Json disturbed = parpath_json(std::string(observed_query) + " --seed 4 --verify");
  CHECK(disturbed["time_s"] != calm["time_s"]);
  CHECK(disturbed["distance_max"] == calm["distance_max"]);
  CHECK(without_host(parpath_json(std::string(observed_query) + " --seed 4 --verify")) ==
        without_host(disturbed));
}

TEST_CASE("a run over its budget is a failure with no invented numbers") {
  const ProcessResult result = parpath(std::string(observed_query) + " --budget 0.001 --json");
  CHECK(result.status == 1);
  const Json json = Json::parse(result.out);
  CHECK(json["failure"]["kind"] == "no-termination");
  CHECK(json["time_s"].is_null());
  CHECK(json["reached"].is_null());
}

TEST_CASE("Figure 6 as printed fails with no disturbance at all") {
  const ProcessResult result = parpath("run --vertices 2000 --termination double-token-literal");
  CHECK(result.status == 1);
  check_says(result.out, "wrong-answer");
  check_says(result.out, "in its queue, the cheapest at");
}

}  // namespace parpath::test
