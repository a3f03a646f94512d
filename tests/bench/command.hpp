// Whole commands, from the start of the process to its end.
#pragma once

#include "tests/bench/contest.hpp"

namespace parpath::bench {

using Words = std::vector<std::string>;

Words operator+(Words first, const Words& more);

/// The built program, with --json.
Words parpath_command(const Words& arguments);

/// What it prints, and its real time under "whole_s".
Json run_command(const Words& command);

Contender whole_command(const std::string& name, const Words& command,
                        const char* answer_key = "distance_max");

/// The most that all its processes had resident at once, looked at every 5 ms. A page that two
/// share counts twice.
std::uint64_t peak_bytes_of(const Words& command);

}  // namespace parpath::bench
