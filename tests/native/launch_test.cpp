#include <fmt/format.h>

#include <csignal>

#include "native/launcher.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {
namespace {

/// Starts a long native run as `$!`, and does `action` once its ranks are in `$ranks`.
ProcessResult during_a_run(const TestFolder& temporary, const std::string& action) {
  const std::string script = R"sh(set -m; "$@" &
      until ranks=$(pgrep -f "^[^ ]*parpath-mpi $TMPDIR") && [ $(wc -w <<<"$ranks") = 2 ]; do
        kill -0 $! || exit 99; sleep 0.05
      done; sleep 1
      eval "$0"; wait $!; status=$?
      for _ in $(seq 100); do
        pgrep -f "^[^ ]*parpath-mpi $TMPDIR" >/dev/null || exit $status; sleep 0.05
      done; exit 98)sh";
  std::vector<std::string> command{
      "env", "--default-signal", "TMPDIR=" + temporary.path(), "bash", "-c", script, action};
  for (const std::string& word : command_line(
           "all-pairs --graph gen:netgen,nodes=6000 --algorithm floyd-rows --native --ranks 2"))
    command.push_back(word);
  return run_process(command);
}

}  // namespace

TEST_CASE("ranks can talk by TCP, and mpirun gets the user's own arguments") {
  const std::string query = "run --vertices 300 --native --ranks 2 --verify ";
  CHECK(parpath_json(query + "--transport tcp --mpi-arg=--tag-output")["verified"] == true);
  const ProcessResult refused = parpath(query + "--mpi-arg=--no-such-option");
  CHECK(refused.status == 3);
  check_says(refused.err, "--no-such-option");
  check_says(parpath("run --transport tcp").err, "add --native");
  check_says(parpath(query + "--hostfile absent").err, "--hostfile absent: no such file");
}

TEST_CASE("a killed rank fails the run in plain words, and leaves nothing behind") {
  const TestFolder temporary;
  const ProcessResult result = during_a_run(temporary, "kill -KILL ${ranks##*[!0-9]}");
  CHECK_MESSAGE(result.status == 3, result.err);
  check_says(result.err, "was ended by signal 9");
  CHECK(std::filesystem::is_empty(temporary.path()));
}

TEST_CASE("Ctrl-C leaves no rank and no file") {
  const TestFolder temporary;
  CHECK(during_a_run(temporary, "kill -INT $!").status == 128 + SIGINT);
  CHECK(std::filesystem::is_empty(temporary.path()));
}

TEST_CASE("a site's own mpirun solves a prepared problem") {
  const TestFolder folder;
  const std::string roads = folder.write("roads.csv", "1,2,5\n2,3,4\n1,3,20\n");
  const std::string job = folder.path("the job");
  const std::string prepare = "prepare --graph {} --from 1 --to 3 --ranks 2 --verify --out {}";
  check_bad_input(parpath(prepare + " --latency 2x", {roads, job}), "prepare does not take it");
  CHECK(parpath("prepare --help").out.find("--latency") == std::string::npos);
  REQUIRE(parpath_json(prepare, {roads, job})["ranks"] == 2);
  check_says(parpath(prepare, {roads, job}).err, "it exists");
  check_says(parpath("collect {}", {job}).err, "rank 0 has left no report");

  const auto start = [&](Rank ranks) {
    return run_process(mpirun_command({}, ranks, {built().mpi_worker(), job}));
  };
  const ProcessResult too_many = start(3);
  check_says(too_many.err, "the problem is for 2 ranks, not 3");
  CHECK(too_many.status == 2);
  REQUIRE(start(2).status == 0);
  const Json result = parpath_json("collect {}", {job});
  CHECK(result["cost"] == 9);
  CHECK(result["verified"] == true);

  folder.write("roads.csv", "1,2,6\n2,3,4\n1,3,20\n");
  check_says(parpath("collect {}", {job}).err, "its input has changed");
}

TEST_CASE("collect takes no report or output that is missing, or left from another run") {
  namespace fs = std::filesystem;
  const TestFolder folder;
  const std::string job = folder.path("job");
  parpath_json(
      "prepare all-pairs --graph gen:grid,side=4 --algorithm repeated-dijkstra --ranks 2 --verify "
      "--out {}",
      {job});
  const auto start = [&] {
    REQUIRE(run_process(mpirun_command({}, 2, {built().mpi_worker(), job})).status == 0);
  };
  const auto check_stale = [&](const std::string& cause) {
    const ProcessResult collected = parpath("collect {}", {job});
    CHECK(collected.status == 3);
    check_says(collected.err, cause);
  };
  start();
  fs::copy(job + "/report-1", folder.path("earlier"));
  start();
  CHECK(parpath_json("collect {}", {job})["verified"] == true);
  folder.write("job/output-1", std::string(fs::file_size(job + "/output-1"), '\0'));
  check_stale("the output of rank 1");
  fs::remove(job + "/output-1");
  check_stale("the output of rank 1");
  fs::rename(folder.path("earlier"), job + "/report-1");
  check_stale("the report of rank 1");
}

TEST_CASE(
    "mpirun is that of the linked Open MPI, with flags for its version, and its error is shown "
    "whole") {
  const TestFolder folder;
  const std::string other = folder.write(
      "mpirun", "#!/bin/sh\necho 'first line' >&2\necho 'the real cause' >&2\nexit 9\n");
  permissions(std::filesystem::path(other), std::filesystem::perms::owner_all);
  const auto run_with = [](const std::string& setting) {
    std::vector<std::string> command{"env", setting};
    std::ranges::copy(command_line("run --graph gen:grid,side=4 --from 1 --native --ranks 2"),
                      std::back_inserter(command));
    return run_process(command);
  };
  CHECK(run_with("PATH=" + folder.path() + ":/usr/bin:/bin").status == 0);
  check_says(run_with("PARPATH_MPIRUN=" + other).err, "the real cause");

  const auto flags_of = [](int version) {
    return fmt::to_string(fmt::join(mpirun_command({}, 2, {"worker"}, {"mpirun", version}), " "));
  };
  check_says(flags_of(4), "--mca plm isolated");
  check_says(flags_of(5), "--mca btl self,sm");
  CHECK(flags_of(5).find("isolated") == std::string::npos);
}

}  // namespace parpath::test
