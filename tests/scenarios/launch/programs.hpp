// The programs in programs/, as their tests run them.
#pragma once

#include <doctest/doctest.h>

#include "platforms/text/words.hpp"
#include "scenarios/support/text_file.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {

/// As tests/CMakeLists.txt builds it.
inline std::string built_program(const std::string& name) {
  return PARPATH_BUILD_FOLDER "/tests/programs/" + name;
}

/// "cases.cpp:20", of the line whose comment has that mark, among others or alone.
inline std::string line_of(const std::string& mark, const std::string& file = "cases.cpp") {
  const std::string source =
      read_contents(PARPATH_SOURCE_FOLDER "/tests/scenarios/launch/programs/" + file);
  const std::size_t place = std::min(source.find(" " + mark + "\n"), source.find(" " + mark + ","));
  return fmt::format("{}:{}", file, 1 + std::ranges::count(source.substr(0, place), '\n'));
}

inline std::string under_open_mpi(int ranks, const std::string& program,
                                  const std::vector<std::string>& arguments = {}) {
  std::vector<std::string> command{PARPATH_MPIRUN, "--allow-run-as-root", "--oversubscribe",
                                   "-n",           std::to_string(ranks), program};
  command.insert(command.end(), arguments.begin(), arguments.end());
  const ProcessResult real = run_process(command);
  REQUIRE_MESSAGE(real.status == 0, real.err);
  return real.out;
}

/// `words` are those after exec. The run must succeed.
inline Json exec_json(const std::string& words, const std::vector<std::string>& files) {
  const ProcessResult result = parpath("exec --json " + words, files);
  REQUIRE_MESSAGE(result.status == 0, result.out, result.err);
  return Json::parse(result.out);
}

/// Finds a failure of that kind, checks that it replays exactly, and gives the explanation.
inline std::string explored(const TestFolder& folder, const std::string& words,
                            std::vector<std::string> files, const std::string& kind,
                            int schedules = 200) {
  files.insert(files.begin(), folder.path());
  const ProcessResult found = parpath(
      fmt::format("explore exec --json --schedules {} --out {{}} {}", schedules, words), files);
  REQUIRE_MESSAGE(found.status == 1, found.err);
  check_says(found.out, fmt::format(R"("kind":"{}")", kind));
  const std::string file = folder.path(kind + ".json");
  const ProcessResult replayed = parpath("replay {} --json", {file});
  CHECK(replayed.status == 1);
  const Json result = Json::parse(replayed.out);
  CHECK(result["failure"]["kind"] == kind);
  CHECK(without_host(result) == without_host(Json::parse(parpath("replay {} --json", {file}).out)));
  return result["failure"]["explanation"];
}

}  // namespace parpath::test
