#include <fmt/format.h>
#include <sched.h>

#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {
namespace {

void check_fails(const ProcessResult& result, int status, const std::string& cause) {
  CHECK_MESSAGE(result.status == status, result.err);
  CHECK(result.out.empty());
  check_says(result.err, cause);
  CHECK(std::ranges::count(result.err, '\n') == 1);
}

ProcessResult run_under(std::vector<std::string> wrapper, const std::string& words) {
  for (const std::string& word : command_line(words)) wrapper.push_back(word);
  return run_process(wrapper);
}

std::string platform_with(const std::string& body) {
  return "<?xml version='1.0'?>\n<!DOCTYPE platform SYSTEM \"https://simgrid.org/simgrid.dtd\">\n"
         "<platform version=\"4.1\">\n<zone id='z' routing='Full'>\n" +
         body + "\n</zone>\n</platform>\n";
}

}  // namespace

TEST_CASE("the summary gives the answer, the time and each rank") {
  const ProcessResult result =
      parpath("run --vertices 500 --ranks 2x2 --partition block --baseline --verify");
  CHECK(result.status == 0);
  CHECK(result.err.empty());
  for (const char* part :
       {"500 vertices", "4 ranks (2x2)", "Cost ", "Verified", "efficiency", "\n    3  "}) {
    check_says(result.out, part);
  }
}

TEST_CASE("bad usage gets one line and status 2") {
  for (const auto& [words, cause] : std::vector<std::pair<std::string, std::string>>{
           {"run --ranks 0", "--ranks 0: expected N or ROWSxCOLUMNS"},
           {"run --ranks 3x", "--ranks 3x"},
           {"run --ranks 70000x70000", "from 1 to 65536"},
           {"run --steiner -1", "--steiner -1: expected a whole number"},
           {"run --steiner 2 --steiner-interval 5", "not both"},
           {"run --steiner-interval nan", "above 0"},
           {"run --weight steep", "--weight steep"},
           {"run --partition block --tile 9", "--partition mfp"},
           {"run --native --platform now", "give one"},
           {"run --platform cray", "no platform is named"},
           {"run --terrain absent.ply --from 1", "absent.ply: cannot open"},
           {"run --terrain absent.ply", "--from is missing"},
           {"run --from 0,0", "off the map"},
           {"run --steiner 10000", "use fewer Steiner points"},
           {"run --native --seed 3", "--seed needs the simulator"},
           {"run --termination double-token --detect-every 5", "only by a rank that has no work"},
           {"run --record /nowhere/run.json", "cannot write in its folder"},
           {"explore --native", "explore needs the simulator"},
           {"explore --exhaustive 1 --schedules 5", "leave out --schedules"},
           {"explore --vertices 500 --exhaustive 3", "use a smaller input"},
           {"replay absent.json", "absent.json: cannot open"},
           {"run --form 1", "--form"}}) {
    CAPTURE(words);
    check_fails(parpath(words), 2, cause);
  }
}

TEST_CASE("negative coordinates are a place, not an option") {
  const Json result =
      parpath_json("run --vertices 100 --ranks 1 --from -84.3,36.5 --to -84.2,36.6");
  CHECK(result["sources"][0]["at"][0].get<double>() == near(-84.3, 1e-5));
}

TEST_CASE("a grown platform and an overfull machine say so") {
  const ProcessResult grown = parpath("run --vertices 100 --platform now --ranks 17");
  check_says(grown.err, "now had 16 nodes; it is grown to 17");
  check_says(grown.out, "grown to 17 nodes");
  const std::string one_core = std::to_string(sched_getcpu());
  check_says(run_under({"taskset", "-c", one_core}, "run --vertices 100 --native --ranks 2").err,
             "the times mean little");
}

TEST_CASE("a user's own platform works, and one that SimGrid rejects is bad input") {
  const TestFolder folder;
  const std::string hosts = "<host id='a' speed='1Gf'/><host id='b' speed='2Gf'/>";
  const auto run_on = [&](const std::string& body) {
    return parpath("run --vertices 2000 --algorithm lanthier --ranks 3 --verify --platform {}",
                   {folder.write("my platform.xml", platform_with(body))});
  };
  const ProcessResult good = run_on(hosts +
                                    "<link id='l' bandwidth='1GBps' latency='5us'/>"
                                    "<route src='a' dst='b'><link_ctn id='l'/></route>");
  CHECK(good.status == 0);
  check_says(good.err, "has 2 cores for 3 ranks");
  check_fails(run_on(hosts), 2, "no route carries data from host a to host b");
  check_fails(run_on("<host id='a' speed='fast'/>"), 2,
              "my platform.xml: SimGrid cannot use this platform");
  check_fails(run_on("<hots id='a'/>"), 2, ":5");
  check_fails(run_on("<host id='a' speed='1kf'/>"), 2, "the run would last over");
  check_fails(run_on(""), 2, "no host");
}

TEST_CASE("a missing mpirun or temporary folder is a failed run") {
  check_fails(
      run_under({"env", "PARPATH_MPIRUN=/nowhere/mpirun"}, "run --vertices 100 --native --ranks 2"),
      3, "cannot start /nowhere/mpirun");
  check_fails(run_under({"env", "TMPDIR=/nowhere"}, "run --vertices 100"), 3, "set TMPDIR");
}

TEST_CASE("no temporary file is left, whether a run ends or is interrupted") {
  const TestFolder folder;
  const std::string setting = "TMPDIR=" + folder.path();
  CHECK(run_under({"env", setting}, "run --vertices 100 --native").status == 0);
  CHECK(std::filesystem::is_empty(folder.path()));

  // Stops the program once its job is written, long before so many messages can be simulated.
  const std::string script =
      R"("$@" & until [ -e "$TMPDIR"/parpath-*/work ]; do sleep 0.02; done; kill $!; wait $!)";
  const ProcessResult stopped =
      run_under({"env", setting, "sh", "-c", script, "sh"}, "run --vertices 20000 --tile 5");
  CHECK(stopped.status == 128 + SIGTERM);
  CHECK(std::filesystem::is_empty(folder.path()));
}

TEST_CASE("the lists and the help name what there is") {
  check_says(parpath("platforms").out, "sunfire");
  check_says(parpath("algorithms").out, "lanthier");
  check_says(parpath("run --help").out, "Examples:");
  CHECK(parpath("").status == 2);
}

TEST_CASE("a mistyped command, option or name suggests the nearest") {
  check_bad_input(parpath("explor"), "did you mean explore?");
  check_bad_input(parpath("run --rnaks 4"), "did you mean --ranks?");
  check_bad_input(parpath("run --algorithm lantier"), "did you mean lanthier?");
  check_bad_input(parpath("run --platform beowolf"), "did you mean beowulf?");
}

}  // namespace parpath::test
