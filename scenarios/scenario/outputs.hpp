// What is told of a run. None of it changes the run itself.
#pragma once

#include <cstdint>
#include <filesystem>

namespace parpath {

/// Empty means none.
struct Pictures {
  bool are_wanted() const { return !report.empty() || !figures.empty(); }

  std::filesystem::path report;
  std::filesystem::path figures;  ///< a folder
};

struct Outputs {
  bool needs_trace() const { return diagnose || pictures.are_wanted() || !trace.empty(); }

  bool json = false;
  bool baseline = false;
  bool verify = false;
  bool diagnose = false;
  std::uint32_t repeats = 1;
  bool repeats_on_all_cores = true;

  // How many near-shortest paths to show.
  std::uint32_t best = 0;
  std::uint32_t diverse = 0;

  // Files of the answer. Empty means none.
  std::filesystem::path path;
  std::filesystem::path distances;
  std::filesystem::path list;
  std::filesystem::path crossings;
  std::filesystem::path matrix;
  std::filesystem::path solution;

  // Files about the run.
  Pictures pictures;
  std::filesystem::path trace;
  std::filesystem::path causality;
  std::filesystem::path record;
};

}  // namespace parpath
