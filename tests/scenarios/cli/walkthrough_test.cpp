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
  constexpr std::string_view prompt = "$ parpath ";
  std::optional<std::string> printed;
  int lines_checked = 0;
  for (const std::string_view line : split(manual, '\n')) {
    if (line.starts_with(prompt)) {
      std::vector<std::string> command{"env", "-C", folder.path()};
      std::ranges::copy(command_line(std::string(line.substr(prompt.size()))),
                        std::back_inserter(command));
      printed = run_process(command).out;
    } else if (line == "```") {
      printed.reset();
    } else if (printed) {
      check_says(*printed, std::string(line) + "\n");
      ++lines_checked;
    }
  }
  CHECK(lines_checked > 5);
}

}  // namespace

TEST_CASE("the commands of the README and of docs/debugging.md print the lines that they show") {
  follow("README.md");
  follow("docs/debugging.md");
}

}  // namespace parpath::test
