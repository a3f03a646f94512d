// A run's course, in bounded size: what reports and trace files draw.
#pragma once

#include <tuple>
#include <vector>

#include "algorithms/runtime/counts.hpp"
#include "algorithms/runtime/message.hpp"
#include "sim/protocol/time.hpp"

namespace parpath {

/// A rank's accounts at one time. The rest of that time was idle.
struct Moment {
  Time idle() const { return at - compute - communication; }

  Time at{};
  Time compute{};
  Time communication{};
};

struct Flight {
  Rank from;
  Rank to;
  Tag tag;
  std::uint32_t bytes;
  Time sent;
  Time received;
};

/// A node was processed.
struct Visit {
  GlobalNode node;
  Rank rank;
  Time at;
};

/// The chain of work and awaited messages that ends at the answer. Its times add up to the run's.
struct CriticalPath {
  Time compute{};
  Time communication{};
  Time network{};
  std::uint64_t message_count = 0;
};

struct Traffic {
  std::uint64_t messages = 0;
  std::uint64_t bytes = 0;
};

struct Trace {
  /// For each rank. Between two it computes, idles and communicates, in that order unless thinned.
  std::vector<std::vector<Moment>> moments;
  bool is_thinned = false;

  std::vector<Flight> flights;  ///< a regular sample of the work messages, and one of the others
  std::uint64_t flight_count = 0;

  Rank ranks_a_group = 1;
  std::vector<std::vector<Traffic>> traffic;  ///< from each group of consecutive ranks to each

  std::vector<Visit> visits;  ///< all those to a sample of the nodes

  CriticalPath critical_path;
  std::vector<Flight> critical_flights;  ///< empty if the run was too long to keep them

  TimeSplit in_termination;  ///< of all ranks, from the end of all work until each knew of it

  static auto fields(auto& self) {
    return std::tie(self.moments, self.is_thinned, self.flights, self.flight_count,
                    self.ranks_a_group, self.traffic, self.visits, self.critical_path,
                    self.critical_flights, self.in_termination);
  }
};

}  // namespace parpath
