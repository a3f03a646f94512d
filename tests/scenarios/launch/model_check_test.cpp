#include <doctest/doctest.h>

#include "scenarios/support/text_file.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {
namespace {

ProcessResult with_flaw(const std::string& flaw, const std::string& words,
                        const std::vector<std::string>& files) {
  std::vector<std::string> command{"env", "FLAW=" + flaw};
  std::ranges::copy(command_line(words, files), std::back_inserter(command));
  return run_process(command);
}

const std::string mutants_module = PARPATH_BUILD_FOLDER "/tests/mutants.so";

}  // namespace

TEST_CASE("model-check catches each weakened rule, and its counter-example replays") {
  const std::vector<std::pair<std::string, std::string>> mutants{
      {"safra no-count", "early-termination"},
      {"safra no-colour", "early-termination"},
      {"safra starts-white", "early-termination"},
      {"safra ignores-root", "early-termination"},
      {"safra forgets-stain", "early-termination"},
      {"safra whitens-early", "early-termination"},
      {"safra blackens-sender", "early-termination"},
      {"safra loses-token", "deadlock"},
      {"safra never-white", "no-termination"},
      {"four-counter one-wave", "early-termination"},
      {"four-counter swapped", "early-termination"},
      {"four-counter sends-only", "early-termination"},
      {"four-counter answers-busy", "early-termination"},
      {"four-counter skips-last", "early-termination"},
      {"dijkstra-scholten no-parent", "early-termination"},
      {"dijkstra-scholten leaves-early", "early-termination"},
      {"dijkstra-scholten counts-once", "early-termination"},
      {"dijkstra-scholten new-parent", "early-termination"},
      {"dijkstra-scholten forgets-debt", "deadlock"}};
  for (const auto& mutant : mutants) {
    CAPTURE(mutant.first);
    const TestFolder folder;
    const ProcessResult found =
        with_flaw(mutant.first, "model-check --json --termination {} --out {}",
                  {mutants_module, folder.path()});
    REQUIRE(found.status == 1);
    const Json failure = Json::parse(found.out)["failures"][0];
    CHECK(failure["kind"] == mutant.second);
    const ProcessResult replayed = with_flaw(mutant.first, "replay {}", {failure["file"]});
    CHECK(replayed.status == 1);
    check_says(replayed.out, failure["explanation"]);
  }
}

TEST_CASE("model-check passes sound detectors, and says what it covered") {
  for (const std::string name : {"safra", "four-counter", "dijkstra-scholten"}) {
    const Json own = parpath_json("model-check --ranks 3 --messages 3 --termination " + name);
    CHECK(own["safe"] == true);
    CHECK(own["covered"].back()["messages"] == 3);
    CHECK(with_flaw(name, "model-check --ranks 3 --messages 3 --termination {}", {mutants_module})
              .status == 0);
  }
  check_says(parpath("model-check --termination safra --ranks 2").out,
             "any number of the detector's");
  // This one counts its rounds, so it never repeats a state.
  check_says(parpath("model-check --termination {} --ranks 3 --messages 2 --rounds 3",
                     {PARPATH_BUILD_FOLDER "/tests/example.so"})
                 .out,
             "up to 3 of the detector's");
  check_says(parpath("model-check --termination safra --ranks 3 --states 20000").out, "Left out");
  check_bad_input(parpath("model-check --termination safra --ranks 9"), "--ranks 9");
}

TEST_CASE("the reason tells counts that cancel from counts that are not kept") {
  const TestFolder folder;
  const auto reason = [&](const std::string& flaw) {
    return with_flaw(flaw, "model-check --termination {} --out {}", {mutants_module, folder.path()})
        .out;
  };
  check_says(reason("safra no-count"), "does not count these messages");
  check_says(reason("safra no-colour"), "Counting alone could not");
  check_says(reason("four-counter skips-last"), "No word from rank 2");

  const std::string file = folder.path("early-termination.json");
  CHECK(
      with_flaw("safra no-count", "replay {} --report {}", {file, folder.path("r.html")}).status ==
      1);
  check_says(read_contents(folder.path("r.html")), R"("cut":[[0,)");
  CHECK(with_flaw("safra no-count", "replay {} --until 2", {file}).out.find("   3  ") ==
        std::string::npos);
  CHECK(with_flaw("safra", "replay {}", {file}).status == 0);
}

TEST_CASE("explore with no input varies small searches, and then the computation itself") {
  const TestFolder folder;
  const auto explore = [&](const std::string& flaw) {
    return with_flaw(flaw, "explore --schedules 60 --termination {} --out {}",
                     {mutants_module, folder.path()});
  };
  const ProcessResult clean = explore("dijkstra-scholten");
  CHECK_MESSAGE(clean.status == 0, clean.out, clean.err);
  check_says(clean.out, "parpath model-check");
  CHECK(explore("safra no-colour").status == 1);
}

}  // namespace parpath::test
