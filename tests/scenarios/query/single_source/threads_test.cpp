#include <fmt/format.h>
#include <sys/personality.h>

#include "scenarios/launch/solve.hpp"
#include "scenarios/scenario/scenario.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/random_inputs.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {
namespace {

bool is_possible(const Arguments& variant, Method method) {
  return (!variant.has("synchronous") || method == Method::label_correcting) &&
         (!variant.has("one-queue") || method != Method::delta_stepping);
}

// NOLINTNEXTLINE(readability-function-cognitive-complexity): one loop for each option.
std::vector<Arguments> every_shared_variant() {
  std::vector<Arguments> variants;
  for (const Algorithm& algorithm : algorithms) {
    if (algorithm.method == Method::wavefront) continue;
    const auto queues = algorithm.takes_a_queue()
                            ? std::vector<std::string>(queue_names.begin(), queue_names.end())
                            : std::vector<std::string>(1);
    for (const std::string& queue : queues) {
      for (const int flags : {0, 1, 2, 3}) {
        Arguments variant;
        variant.set("style", "shared")
            .set("algorithm", std::string(algorithm.name))
            .set("queue", queue);
        variant.set("one-queue", flags % 2 == 1 ? "true" : "")
            .set("synchronous", flags >= 2 ? "true" : "");
        if (algorithm.discipline.large_label_last && flags == 1) variant.set("safeguard", "2");
        if (is_possible(variant, algorithm.method)) variants.push_back(variant);
      }
    }
  }
  return variants;
}

std::string in_words(const Arguments& variant) {
  std::string words;
  for (const Option* option : variant.options())
    words += " " + option->spelling() + (option->is_flag() ? "" : " " + variant.word(*option));
  return words;
}

}  // namespace

TEST_CASE("every shared-memory algorithm agrees with Boost.Graph on every kind of input") {
  const TestFolder folder;
  Random random(2);
  for (int round = 0; round < round_count(); ++round) {
    for (const Arguments& variant : every_shared_variant()) {
      for (const std::string kind : {"graph", "cost", "terrain"}) {
        const std::string input = random_input(kind, random);
        const std::string query = fmt::format("run --verify --{} {{}} {}{}", kind,
                                              in_words(variant), random_query(kind, random));
        for (const std::string& machine :
             {pick(random, {"--ranks 1", "--ranks 2 --seed 3", "--platform smp4 --seed 7",
                            "--platform alliant", "--platform sunfire --ranks 13"}),
              " --native" + pick(random, {"--ranks 1", "--ranks 2", "--ranks 2", "--ranks 5"})}) {
          CAPTURE(input);
          CHECK_MESSAGE(
              parpath_json(query + machine, {folder.write("input", input)})["verified"] == true,
              query, machine);
        }
      }
    }
  }
}

TEST_CASE("ThreadSanitizer finds no race in any shared-memory algorithm") {
  // The sanitizer of g++ 12 cannot start where addresses are as random as newer kernels make them.
  const int usual = personality(ADDR_NO_RANDOMIZE);
  for (Arguments variant : every_shared_variant()) {
    variant.set("graph", "gen:grid,side=30,arcs=9000")
        .set("from", "1")
        .set_words("to", {"450", "900"});
    variant.set("native").set("verify").set("ranks", "3");
    const Scenario scenario = make_scenario(variant, built());
    CAPTURE(in_words(variant));
    // A race makes the worker exit with a status, and so the run throw.
    CHECK_FALSE(
        run_prepared(*prepare({scenario, built()}), {PARPATH_BUILD_FOLDER "/tests/sanitized"})
            .fault());
  }
  personality(usual);
}

TEST_CASE("one thread takes nodes in the order of one rank") {
  for (const char* name : {"slf", "lll", "pape", "slf-lll-threshold", "lanthier"}) {
    const std::string query = fmt::format(
        "run --graph gen:grid,side=20,arcs=4000 --from 1 --ranks 1 --algorithm {}", name);
    const Json thread = parpath_json(query + " --style shared");
    const Json rank = parpath_json(query);
    CHECK(thread["processed"] == rank["processed"]);
    CHECK(thread["causality"]["errors"] == rank["causality"]["errors"]);
    CHECK(thread["ranks"][0]["communication_s"] == 0);
  }
}

TEST_CASE("explore disturbs threads and finds nothing, and a disturbed run replays") {
  const TestFolder folder;
  for (const std::string variant :
       {"lanthier", "slf --one-queue", "slf-lll", "threshold --synchronous", "dijkstra",
        "dijkstra --one-queue", "delta-stepping"}) {
    const std::string query =
        " --vertices 20 --steiner 1 --style shared --platform smp4 --algorithm " + variant;
    CHECK(parpath_json("explore --schedules 60 --out {}" + query, {folder.path()})["failures"]
              .empty());
  }
  const std::string query =
      "run --vertices 60 --steiner 1 --style shared --platform smp4 --algorithm slf";
  const Json disturbed = parpath_json(query + " --seed 4 --record {}", {folder.path("run.json")});
  CHECK(disturbed["ranks"] != parpath_json(query)["ranks"]);
  CHECK(parpath_json("replay {}", {folder.path("run.json")})["ranks"] == disturbed["ranks"]);
}

TEST_CASE("what makes no sense for threads is refused, with what would") {
  for (const auto& [options, cause] :
       {std::pair{"--style shared --platform now", "has 1 core; use --platform sunfire"},
        {"--style shared --ranks 16", "use --ranks 2"},
        {"--style shared --termination safra", "--style messages"},
        {"--style shared --synchronous", "--algorithm slf"},
        {"--style shared --algorithm slf --tile 9", "any thread take any node"},
        {"--one-queue", "--style shared"},
        {"--style shared --native --record x.json", "use explore"}}) {
    const ProcessResult result = parpath(std::string("run ") + options);
    check_bad_input(result, cause);
  }
}

}  // namespace parpath::test
