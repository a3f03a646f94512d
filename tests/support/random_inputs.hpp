#pragma once

#include <fmt/format.h>

#include <cstdlib>
#include <string>
#include <vector>

#include "algorithms/support/random.hpp"

namespace parpath::test {

/// For --graph, --cost or --terrain. Each has 64 places, ties, zeros, and often places out of
/// reach.
inline std::string random_input(std::string_view kind, Random& random) {
  std::string text =
      kind == "graph" ? "p sp 64 150\n"
                      : "ncols 8\nnrows 8\nxllcorner 0\nyllcorner 0\ncellsize 5\nNODATA_value -9\n";
  for (int i = 0; i < (kind == "graph" ? 150 : 64); ++i) {
    if (kind == "graph") {
      text += fmt::format("a {} ", 1 + random.below(64));
      text += fmt::format("{} ", 1 + random.below(64));
    }
    const bool is_void = kind != "graph" && i % 9 != 1 && random.chance(0.2);
    text += is_void ? "-9\n" : fmt::format("{}\n", random.below(4));
  }
  return text;
}

/// With a space before it.
inline std::string pick(Random& random, const std::vector<std::string>& choices) {
  return " " + choices[random.below(choices.size())];
}

inline std::string random_query(std::string_view kind, Random& random) {
  return (kind == "terrain" ? " --steiner 2 --from 1" : " --from 1") +
         pick(random, {"--from 46@3", "--to 55", "--to 55 --to 19 --to 55 --from 37",
                       "--to 55 --to 28 --reach any", "--to 10 --reach everywhere", "--to 1"});
}

/// Set ROUNDS=10 to run the property tests for longer.
inline int round_count() {
  const char* rounds = std::getenv("ROUNDS");
  return rounds == nullptr ? 1 : std::stoi(rounds);
}

}  // namespace parpath::test
