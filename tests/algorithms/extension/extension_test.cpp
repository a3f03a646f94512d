#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {
namespace {

const std::string example = PARPATH_BUILD_FOLDER "/tests/example.so";
const std::string odd = PARPATH_BUILD_FOLDER "/tests/odd.so";
const std::string small_query = "--terrain gen:even,vertices=150 --steiner 1 --from 3 ";

}  // namespace

TEST_CASE("the example's kernel and detector are right on every kind of graph and machine") {
  for (const std::string query :
       {"--terrain gen:even,vertices=150 --from 3 --to 90 --ranks 9 --batch 8",
        "--cost gen:random,rows=30 --from cell:1,1 --ranks 1",
        "--graph gen:netgen,nodes=400 --from 1 --ranks 5 --seed 2",
        "--graph gen:grid,side=30 --from 1 --ranks 2 --native"}) {
    const Json result =
        parpath_json("run --verify --algorithm {} --termination {} " + query, {example, example});
    CHECK_MESSAGE(result["verified"] == true, query);
    CHECK(result["algorithm"]["name"] == "example.so");
    CHECK(result["algorithm"]["termination"] == "example.so");
  }
  CHECK(parpath_json(
            "explore --schedules 100 --ranks 4 --algorithm {} --termination {} " + small_query,
            {example, example})["failures"]
            .empty());
  CHECK(parpath_json("paths --cost gen:smooth,rows=12 --from cell:0,0 --to cell:9,9 --epsilon 0.05 "
                     "--ranks 4 --verify --termination {}",
                     {example})["verified"] == true);
}

TEST_CASE("a kernel's own messages are delivered, and counted by every proven detector") {
  for (const std::string detector : {"safra", "four-counter", "dijkstra-scholten"}) {
    CHECK(parpath_json(
              "explore --schedules 20 --ranks 4 --algorithm {} --termination {} " + small_query,
              {odd, detector})["failures"]
              .empty());
  }
}

TEST_CASE("explore catches a user's hasty detector, and replay explains it") {
  const TestFolder folder;
  const ProcessResult found =
      parpath("explore --schedules 5 --ranks 4 --json --termination {} --out {} " + small_query,
              {odd, folder.path("failures")});
  REQUIRE(found.status == 1);
  const ProcessResult replayed =
      parpath("replay {}", {Json::parse(found.out)["failures"][0]["file"].get<std::string>()});
  CHECK(replayed.status == 1);
  check_says(replayed.out, "too early");
  check_says(replayed.out, "holds 42");
}

TEST_CASE("a kernel that breaks a rule is told which") {
  const auto check_habit = [](int habit, const std::string& machine, int status,
                              const char* words) {
    const ProcessResult run = parpath(
        fmt::format("run {}{} --batch {} --algorithm {{}}", small_query, machine, habit), {odd});
    CHECK_MESSAGE(run.status == status, habit);
    check_says(run.out + run.err, words);
  };
  check_habit(2, "--ranks 4", 1, "wrong");
  check_habit(3, "--ranks 4", 1, "runs until idle or wait gives false");
  check_habit(4, "--ranks 4", 1, "only its rank's nodes");
  check_habit(5, "--ranks 4", 1, "from run alone");
  check_habit(6, "--ranks 4", 3, "out of ideas");
  check_habit(6, "--ranks 2 --native", 3, "out of ideas");
  check_habit(3, "--ranks 2 --native", 1, "runs until idle or wait gives false");
  check_habit(1, "--ranks 2", 0, "rank 1 has been greeted");
  check_habit(1, "--ranks 2 --native", 0, "rank 1 has been greeted");
  check_habit(8, "--ranks 4 --budget 5ms", 1, "the budget of 0.005 s ran out");
  if (PARPATH_SANITIZE == 0) check_habit(9, "--ranks 4", 3, "stack is 128 KiB");
  check_habit(7, "--ranks 4", 3, "the simulation failed");
}

TEST_CASE("a file that is no extension is refused") {
  const TestFolder folder;
  check_bad_input(parpath("run --algorithm {}", {folder.path("gone.so")}), "gone.so");
  check_bad_input(parpath("run --termination {}", {folder.write("text.so", "words")}), "text.so");
  check_bad_input(
      parpath("run --algorithm {}", {built().root / "libexec/parpath/libparpath-gdal.so"}),
      "has no PARPATH_KERNEL");
  check_bad_input(parpath("run --style shared --algorithm {}", {example}), "made for messages");
}

TEST_CASE("a study sweeps a user's kernel beside ours") {
  const TestFolder folder;
  std::filesystem::copy(example, folder.path("Mine.so"));
  const std::string study =
      folder.write("s.toml",
                   "[options]\nterrain = 'gen:even,vertices=100'\nfrom = '1'\nranks = [4]\n"
                   "algorithm = ['lanthier', 'Mine.so']\n");
  const ProcessResult run = parpath("study {} --out {}", {study, folder.path("out")});
  REQUIRE_MESSAGE(run.status == 0, run.err);
  check_says(run.out, "Mine.so");
}

}  // namespace parpath::test
