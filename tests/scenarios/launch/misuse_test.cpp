// The rules of MPI that a program may break.
#include "tests/scenarios/launch/programs.hpp"
#include "tests/support/skip.hpp"

namespace parpath::test {
namespace {

const std::string flaws_program = built_program("flaws");

const std::vector<std::pair<std::string, std::string>> flaws_and_rules{
    {"changed-send", "may not be changed before"},
    {"changed-receive", "may not be changed before"},
    {"changed-sum", "may not be changed before"},
    {"freed-send", "may not be freed before"},
    {"forgotten-send", "may not be changed before"},
    {"shared-room", "may not be used by another"},
    {"both-ways", "may not be used by another"},
    {"shares", "the same counts"},
    {"left-request", "must be completed"},
    {"wrong-type", "sends 1 item of a datatype of MPI_FLOAT"},
    {"root", "the same root"},
    {"operation", "gives MPI_MAX"},
    {"sum-type", "gives 1 item of MPI_FLOAT"},
    {"order", "in the same order"},
    {"small-pool", "earlier messages hold 132"},
    {"ready", "only after its receive has been posted"},
    {"no-epoch", "needs an epoch"},
    {"conflict", "only if both read"},
    {"unfenced", "completed by the next fence"},
    {"overwritten", "may not be changed until"}};

}  // namespace

TEST_CASE(
    "explore finds each misuse, names its rule and both lines, and passes the mended program") {
  for (const auto& [flaw, rule] : flaws_and_rules) {
    const std::string name = flaw;
    CAPTURE(name);
    const TestFolder folder;
    const std::string why =
        explored(folder, "--ranks 3 -- {} " + name, {flaws_program}, "misuse", 8);
    check_says(why, rule);
    for (const char* step : {" 1", " 2"})
      check_says(why, line_of(name + step, "flaws.cpp") + " on rank");
    const ProcessResult mended =
        parpath("explore exec --ranks 3 --schedules 24 --out {} -- {} " + name + " mended",
                {folder.path(), flaws_program});
    CHECK_MESSAGE(mended.status == 0, mended.out);
  }
}

TEST_CASE("in a plain run a misuse is a note, and a leak is never more") {
  const TestFolder folder;
  const Json result = exec_json("--ranks 3 --record {} -- {} changed-send",
                                {folder.path("run.json"), flaws_program});
  check_says(result["notes"][0], "misuse: a buffer may not be changed");
  CHECK(result["misuses"][0]["calls"][0] ==
        Json{{"rank", 0},
             {"function", "MPI_Isend"},
             {"place", line_of("changed-send 1", "flaws.cpp")}});
  CHECK(parpath("replay {}", {folder.path("run.json")}).status == 0);

  const ProcessResult tried = parpath("explore exec --ranks 3 --schedules 4 --out {} -- {} leak",
                                      {folder.path(), flaws_program});
  CHECK(tried.status == 0);
  check_says(tried.err, "leak: the communicator is never freed (3 times): MPI_Comm_dup at " +
                            line_of("leak 1", "flaws.cpp"));
}

TEST_CASE("--gdb stops where a misuse is seen" * doctest::test_suite("needs-gdb")) {
  if (skips_without("gdb", run_process({"gdb", "--version"}).status != 0)) return;
  const TestFolder folder;
  explored(folder, "--ranks 3 -- {} freed-send", {flaws_program}, "misuse", 1);
  const ProcessResult debugged =
      run_process({"sh", "-c", R"("$0" replay "$1" --gdb </dev/null)", built().root / "parpath",
                   folder.path("misuse.json")});
  const std::size_t stop = debugged.out.find("SIGTRAP");
  REQUIRE_MESSAGE(stop != std::string::npos, debugged.out, debugged.err);
  check_says(debugged.out.substr(stop), line_of("freed-send 2", "flaws.cpp"));
}

}  // namespace parpath::test
