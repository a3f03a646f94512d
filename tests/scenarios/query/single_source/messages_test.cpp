#include <fmt/format.h>

#include "algorithms/queue/queues.hpp"
#include "algorithms/single_source/algorithms.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/random_inputs.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {
namespace {

std::vector<std::string> every_variant() {
  std::vector<std::string> variants;
  for (const Algorithm& algorithm : algorithms) {
    const std::string choice = fmt::format("--algorithm {}", algorithm.name);
    if (!algorithm.takes_a_queue()) variants.push_back(choice);
    if (algorithm.discipline.large_label_last) variants.push_back(choice + " --safeguard 2");
    for (const std::string_view queue : queue_names) {
      if (algorithm.takes_a_queue())
        variants.push_back(fmt::format("{} --queue {}", choice, queue));
    }
  }
  return variants;
}

}  // namespace

TEST_CASE("every algorithm and queue agrees with Boost.Graph on every kind of input") {
  const TestFolder folder;
  Random random(1);
  for (int round = 0; round < 2 * round_count(); ++round) {
    for (const std::string& variant : every_variant()) {
      for (const std::string kind : {"graph", "cost", "terrain"}) {
        std::string command = fmt::format("run --verify --{} {{}} {}", kind, variant);
        command += pick(random, {"--ranks 1", "--ranks 2", "--ranks 3 --seed 5", "--ranks 4",
                                 "--ranks 7 --seed 9", "--ranks 9 --partition random",
                                 "--ranks 5 --partition metis", "--ranks 2 --native"});
        command += random_query(kind, random);
        const std::string input = random_input(kind, random);
        CAPTURE(input);
        CHECK_MESSAGE(parpath_json(command, {folder.write("input", input)})["verified"] == true,
                      command);
      }
    }
  }
}

TEST_CASE("lock-step Dijkstra processes no node twice, and stops at its target unless told") {
  const std::string query =
      "run --graph gen:grid,side=15,arcs=840 --from 1 --to 17 --ranks 4 --algorithm dijkstra";
  const Json everywhere = parpath_json(query + " --reach everywhere");
  CHECK(everywhere["processed"] == 225);
  CHECK(everywhere["causality"]["errors"] == 0);
  CHECK(parpath_json(query)["processed"] < 30);
}

TEST_CASE("a round of delta-stepping may need several messages") {
  CHECK(parpath_json("run --graph gen:netgen,nodes=20000,arcs=200000,max-weight=1 --from 1 --ranks "
                     "2 --partition cyclic --algorithm delta-stepping --verify")["verified"] ==
        true);
}

TEST_CASE("every kind of kernel survives exploration, and replays from a real run") {
  const TestFolder folder;
  for (const std::string name : {"dijkstra", "delta-stepping", "slf-lll --termination four-counter",
                                 "threshold --termination dijkstra-scholten"}) {
    const std::string query = " --vertices 30 --steiner 1 --ranks 3 --algorithm " + name;
    CHECK(parpath_json("explore --schedules 50 --out {}" + query, {folder.path()})["failures"]
              .empty());
    const Json real = parpath_json("run --native --record {}" + query, {folder.path("run.json")});
    CHECK(parpath_json("replay {}", {folder.path("run.json")})["processed"] == real["processed"]);
  }
}

TEST_CASE("an option that an algorithm cannot use is refused, with one that can") {
  for (const auto& [options, cause] : {std::pair{"slf --queue heap", "--algorithm lanthier"},
                                       {"dijkstra --termination safra", "--algorithm lanthier"},
                                       {"delta-stepping --batch 4", "--batch does not apply"},
                                       {"bellman-ford --safeguard 3", "--algorithm slf"}}) {
    const ProcessResult result = parpath(std::string("run --algorithm ") + options);
    check_bad_input(result, cause);
  }
}

}  // namespace parpath::test
