// What an enumeration of near-shortest paths is asked, and what it gives back.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "algorithms/near_shortest/corridor.hpp"
#include "algorithms/termination/detectors.hpp"

namespace parpath {

/// How the work is shared among the ranks.
enum class PathSchedule : std::uint8_t { hybrid, bfs, slack, random, central, steal };

constexpr std::array<std::string_view, 6> path_schedule_names{"hybrid", "bfs",     "slack",
                                                              "random", "central", "steal"};

constexpr std::string_view name_of(PathSchedule schedule) {
  return path_schedule_names[static_cast<std::size_t>(schedule)];
}

/// How far the tree of paths is grown before its leaves are shared out.
struct SplitRule {
  std::uint32_t levels = 0;
  double threshold = 0;  ///< a leaf with less than this fraction of the source's slack stays a leaf
};

constexpr std::uint64_t no_limit = INT64_MAX;

/// The Corridor follows it in a problem's task.
struct PathsTask {
  PathSchedule schedule = PathSchedule::hybrid;
  SplitRule split;
  Termination termination = Termination::four_counter;
  std::uint32_t poll_every = 1024;  ///< steps between looks for messages
  std::uint64_t max_paths = no_limit;

  std::uint32_t best = 0;  ///< how many of the cheapest to keep
  bool counts_crossings = false;
  bool lists_paths = false;  ///< through the Outlet, as ListedPath records
};

/// A path in a rank's output. It begins as the last did, and ends along the tree.
struct ListedPath {
  double slack_left;
  std::uint32_t nodes_kept;
  std::uint32_t nodes_added;  ///< which follow
};

constexpr std::size_t histogram_bins = 20;

/// Sums that do not depend on who found which path.
struct PathTotals {
  friend PathTotals operator+(PathTotals a, const PathTotals& b) {
    a.count += b.count;
    a.checksum += b.checksum;
    a.unfinished_ranks += b.unfinished_ranks;
    for (std::size_t bin = 0; bin < histogram_bins; ++bin) a.histogram[bin] += b.histogram[bin];
    return a;
  }

  std::uint64_t count = 0;
  std::uint64_t checksum = 0;  ///< of the paths' costs
  std::uint64_t unfinished_ranks = 0;
  std::array<std::uint64_t, histogram_bins> histogram{};  ///< from the optimum to the bound
};

/// What one rank did under one leaf of the split.
struct LeafWork {
  std::uint64_t leaf;
  std::uint64_t paths;
  std::uint64_t steps;
};

struct PathsFindings {
  PathTotals totals;  ///< of all ranks, at rank 0 only
  std::vector<LeafWork> leaves;
  std::vector<CorridorPath> best;
  std::vector<std::uint64_t> crossings;  ///< of each node of the corridor

  static auto fields(auto& self) {
    return std::tie(self.totals, self.leaves, self.best, self.crossings);
  }
};

}  // namespace parpath
