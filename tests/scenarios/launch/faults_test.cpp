// What goes wrong with the machine, and not with the input.
#include <unistd.h>

#include <csignal>

#include "scenarios/support/spawn.hpp"
#include "scenarios/support/text_file.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/skip.hpp"
#include "tests/support/test_folder.hpp"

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
  const std::vector<std::string> on_a_small_disk{
      "unshare",
      "--mount",
      "sh",
      "-c",
      R"(mount -t tmpfs -o size=200k none "$0" && TMPDIR=$0 exec "$@")",
      folder.path()};
  if (skips_without("the right to mount a small disk",
                    parpath_under(on_a_small_disk, "--version").status != 0))
    return;
  check_failed(parpath_under(on_a_small_disk, grid_query + "--native"), "mpirun needs 20 MB");
  check_failed(parpath_under(on_a_small_disk, "run --graph gen:grid,side=99 --from 1"),
               "No space left on device");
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
