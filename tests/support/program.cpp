#include "tests/support/program.hpp"

#include <doctest/doctest.h>

#include "platforms/text/words.hpp"
#include "tests/support/checks.hpp"

namespace parpath::test {

std::vector<std::string> command_line(const std::string& words,
                                      const std::vector<std::string>& files) {
  std::vector<std::string> command{PARPATH_BUILD_FOLDER "/parpath"};
  std::size_t next_file = 0;
  for (const std::string_view word : split(words, ' ')) {
    if (!word.empty()) command.emplace_back(word == "{}" ? files.at(next_file++) : word);
  }
  return command;
}

ProcessResult parpath(const std::string& words, const std::vector<std::string>& files) {
  return run_process(command_line(words, files));
}

Json parpath_json(const std::string& words, const std::vector<std::string>& files) {
  const ProcessResult result = parpath(words + " --json", files);
  REQUIRE_MESSAGE(result.status == 0, words, ": ", result.err);
  return Json::parse(result.out);
}

void check_bad_input(const ProcessResult& result, const std::string& cause) {
  CHECK(result.status == 2);
  check_says(result.err, cause);
}

Json without_host(Json result) {
  result.erase("host");
  return result;
}

}  // namespace parpath::test
