#include "platforms/text/words.hpp"
#include "scenarios/support/text_file.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {

namespace {

void follow(const std::string& page) {
  const TestFolder folder;
  const std::string manual = read_contents(PARPATH_SOURCE_FOLDER "/" + page);
  constexpr std::string_view prompt = "$ ";
  std::filesystem::copy(PARPATH_SOURCE_FOLDER "/docs/program/search.c", folder.path());
  std::optional<std::string> printed;
  int lines_checked = 0;
  for (const std::string_view line : split(manual, '\n')) {
    if (line.starts_with(prompt)) {
      const std::string script =
          fmt::format(R"(cd "$0" && PATH="$1:$PATH" && {})", line.substr(prompt.size()));
      const ProcessResult result =
          run_process({"sh", "-c", script, folder.path(), PARPATH_BUILD_FOLDER});
      CHECK_MESSAGE(result.status <= 1, line, result.err);
      printed = result.out;
    } else if (line == "```") {
      printed.reset();
    } else if (printed) {
      check_says(*printed, std::string(line) + "\n");
      ++lines_checked;
    }
  }
  CHECK(lines_checked > 3);
}

}  // namespace

TEST_CASE("the commands of the manual print the lines that they show") {
  follow("README.md");
  follow("docs/debugging.md");
  follow("docs/programs.md");
  follow("docs/platforms.md");
}

}  // namespace parpath::test
