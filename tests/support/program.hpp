// The built program, run as a user runs it.
#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "scenarios/support/subprocess.hpp"

namespace parpath::test {

using Json = nlohmann::json;

/// `words` are split at spaces, and each "{}" among them is the next of `files`, whole.
std::vector<std::string> command_line(const std::string& words,
                                      const std::vector<std::string>& files = {});

ProcessResult parpath(const std::string& words, const std::vector<std::string>& files = {});

/// Adds --json, and requires success.
Json parpath_json(const std::string& words, const std::vector<std::string>& files = {});

/// Checks for status 2, and a message that includes `cause`.
void check_bad_input(const ProcessResult& result, const std::string& cause);

/// What must repeat exactly in a simulated result.
Json without_host(Json result);

}  // namespace parpath::test
