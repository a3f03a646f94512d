// What goes wrong with the machine, and not with the input.
#include <unistd.h>

#include <csignal>

#include "scenarios/support/spawn.hpp"
#include "scenarios/support/text_file.hpp"
#include "tests/scenarios/launch/programs.hpp"
#include "tests/support/skip.hpp"

namespace parpath::test {
namespace {

const std::string grid_query = "run --graph gen:grid,side=20 --from 1 --ranks 2 ";

ProcessResult parpath_under(std::vector<std::string> wrapper, const std::string& words,
                            const std::vector<std::string>& files = {}) {
  std::ranges::copy(command_line(words, files), std::back_inserter(wrapper));
  return run_process(wrapper);
}

void check_failed(const ProcessResult& result, const std::string& cause) {
  CHECK_MESSAGE(result.status == 3, result.err);
  check_says(result.err, cause);
  CHECK(std::ranges::count(result.err, '\n') <= 2);
}

}  // namespace

TEST_CASE("a file that cannot be written whole leaves the old one, and no draft") {
  const TestFolder folder;
  const std::string old = folder.write("report.html", "old");
  check_failed(parpath_under({"prlimit", "--fsize=200000"}, grid_query + "--report {}", {old}),
               "report.html: cannot write: File too large");
  CHECK(read_contents(old) == "old");
  CHECK(std::ranges::distance(std::filesystem::directory_iterator(folder.path())) == 1);
  check_failed(parpath_under({"sh", "-c", R"(exec "$0" "$@" >/dev/full)"}, grid_query),
               "No space left on device");
}

TEST_CASE("a writer that is killed leaves the old file") {
  const TestFolder folder;
  const std::string old = folder.write("result", "old");
  const pid_t writer = fork();
  if (writer == 0) {
    FileWriter file(old);
    file.write(std::string(100000, 'n'));
    std::raise(SIGKILL);
  }
  CHECK(wait_for_exit(writer) == 128 + SIGKILL);
  CHECK(read_contents(old) == "old");
}

TEST_CASE("a full temporary folder is told of before mpirun can hang on it" *
          doctest::test_suite("needs-mount")) {
  const TestFolder folder;
  std::vector<std::string> on_a_small_disk{
      "unshare",
      "--mount",
      "sh",
      "-c",
      R"(mount -t tmpfs -o size=$1 none "$0" && shift && TMPDIR=$0 exec "$@")",
      folder.path(),
      "200k"};
  if (skips_without("the right to mount a small disk",
                    parpath_under(on_a_small_disk, "--version").status != 0))
    return;
  check_failed(parpath_under(on_a_small_disk, grid_query + "--native"), "mpirun needs 20 MB");
  check_failed(parpath_under(on_a_small_disk, "run --graph gen:grid,side=99 --from 1"),
               "No space left on device");
  on_a_small_disk.back() = "4m";
  check_failed(parpath_under(on_a_small_disk, "exec --ranks 1 --json -- {} prints 50000",
                             {built_program("cases")}),
               "the program's output cannot be kept");
}

TEST_CASE("a failure of the simulator is not taken for a crash of the program") {
  const TestFolder folder;
  const std::vector<std::string> cases{built_program("cases")};
  for (const std::string& command : {std::string("exec"), "explore exec --out " + folder.path()}) {
    check_failed(parpath(command + " --ranks 1 -- {} killed", cases),
                 "ended from outside, by signal 9");
    if (PARPATH_SANITIZE) continue;  // It needs terabytes of addresses.
    check_failed(
        parpath_under({"prlimit", "--as=2000000000"}, command + " --ranks 2 -- {} holds 31", cases),
        "this computer has not enough memory");
  }
  // No machine has so much, so that is the program's own fault.
  if (!PARPATH_SANITIZE)
    check_says(parpath("exec --ranks 1 -- {} holds 60", cases).out, "crash at");
}

TEST_CASE("Ctrl-C ends the command of --check, and all that it has started") {
  const TestFolder folder;
  const std::string script = R"(cd "$0" && mkfifo held
    env --default-signal=INT "$@" & exec 3<held
    kill -INT $! && timeout 20 cat <&3)";
  // The pipe has no more writers once the sleep has ended.
  CHECK(parpath_under({"sh", "-c", script, folder.path()}, "exec --ranks 1 --check {} -- {} lines",
                      {"sleep 100 >held; true", built_program("cases")})
            .status == 0);
}

TEST_CASE("a missing mpirun or temporary folder is named") {
  check_failed(parpath_under({"env", "PARPATH_MPIRUN=/nowhere/mpirun"}, grid_query + "--native"),
               "cannot start /nowhere/mpirun");
  check_failed(parpath_under({"env", "TMPDIR=/nowhere"}, grid_query), "set TMPDIR");
}

TEST_CASE("ranks that never start leave an earlier recording") {
  const TestFolder folder;
  const std::string old = folder.write("run.json", "old");
  check_failed(parpath_under({"env", "PARPATH_MPIRUN=/nowhere/mpirun"},
                             grid_query + "--native --record {}", {old}),
               "cannot start /nowhere/mpirun");
  CHECK(read_contents(old) == "old");
}

TEST_CASE("an mpirun that ignores being told to stop is killed") {
  const TestFolder folder;
  const std::string mpirun =
      folder.write("mpirun", "#!/bin/sh\ntrap '' TERM\nkill -INT $PPID\nexec /bin/sleep 1000\n");
  permissions(std::filesystem::path(mpirun), std::filesystem::perms::owner_all);
  CHECK(parpath_under({"env", "--default-signal=INT", "PARPATH_MPIRUN=" + mpirun},
                      grid_query + "--native")
            .status == 128 + SIGINT);
}

// The address sanitizer cannot start within such limits.
TEST_CASE("too little memory is not blamed on the platform" *
          doctest::skip(PARPATH_SANITIZE != 0)) {
  for (const char* limit : {"--as=60000000", "--as=100000000"}) {
    check_failed(
        parpath_under({"prlimit", limit}, "run --terrain gen:even,vertices=40000 --from 1"),
        "MB of memory");
  }
}

}  // namespace parpath::test
