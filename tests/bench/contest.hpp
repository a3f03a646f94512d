#pragma once

#include <functional>
#include <string>
#include <vector>

#include "scenarios/input/load_input.hpp"
#include "scenarios/launch/solve.hpp"
#include "scenarios/scenario/scenario.hpp"

namespace parpath::bench {

struct Lap {
  double seconds;
  double answer;  ///< which all contenders must agree on
  std::uint64_t bytes = 0;
};

struct Contender {
  std::string name;
  std::function<Lap()> run;
};

/// Prints each one's median and range, and how many times as fast as the first it is. They take
/// turns, so that a busy spell on the machine slows them alike.
void hold_contest(const std::string& title, int rounds, const std::vector<Contender>& contenders);

/// A native run's time is its search, and a simulated one's is the whole simulator's real time.
/// `answer_key` is of the JSON result.
Contender parpath_with(const std::string& name, const Arguments& arguments, const char* answer_key);

Arguments natively(Arguments arguments, int rank_count);

Installation built();

/// The public file, or else the stand-in.
std::string shared_file_or(const std::string& name, const std::string& stand_in);

/// What the user gave in place of a benchmark's own input.
struct Choice {
  std::string file_or(const std::string& public_file, const std::string& stand_in) const {
    return file.empty() ? shared_file_or(public_file, stand_in) : file;
  }

  std::string file;
  std::string source;
};

void bench_terrain(const Choice& choice);
void bench_roads(const Choice& choice);
void bench_all_pairs(const Choice& choice);
void bench_paths(const Choice& choice);
void bench_raster(const Choice& choice);
void bench_commands(const Choice& choice);
void bench_sites(const Choice& choice);
void bench_efficiency(const Choice& choice);
void bench_scaling(const Choice& choice);
void bench_backlog(const Choice& choice);
void bench_pending(const Choice& choice);
void bench_smooth(const Choice& choice);
void bench_steep(const Choice& choice);
void bench_huge(const Choice& choice);

}  // namespace parpath::bench
