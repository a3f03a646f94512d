// One run that the program asks of the simulator, and the reply.
#pragma once

#include <optional>
#include <tuple>
#include <vector>

#include "algorithms/job/rank_report.hpp"
#include "algorithms/job/recording.hpp"
#include "sim/protocol/observation.hpp"
#include "sim/protocol/program.hpp"

namespace parpath {

/// Whether the simulator may price a poll without making it, when it provably finds nothing.
enum class Shortcuts { on, off };

/// Where to stop for a debugger: at a rank's own nth event, at its first step after a time, or at a
/// program's first misuse.
struct Breakpoint {
  Rank rank = any_rank;
  std::uint64_t ordinal = 0;
  Time after = Time::max();
  bool at_misuse = false;
};

struct RunOptions {
  Shortcuts shortcuts = Shortcuts::on;
  Time budget = Time::max();  ///< for a rank to be still searching after this is a failure

  std::uint64_t most_effort =
      UINT64_MAX;        ///< likewise for a program, in basic blocks or their worth
  bool in_full = false;  ///< with the ranks' reports and the wasted work, and showing progress
  bool traces = false;
  bool list_events = false;
  bool list_causality_errors = false;
  std::optional<Time> snapshot_at{};
  std::optional<Breakpoint> breakpoint{};
};

/// What is done for one query before its search begins.
struct SetupWork {
  WorkCounts counts;
  bool is_on_every_rank = false;  ///< or else on rank 0, which then sends out the problem
};

struct Request {
  RunOptions options;
  Schedule schedule;
  std::vector<RankRecording> recording;  ///< if not empty, a real run to follow
  std::optional<SetupWork> setup{};

  static auto fields(auto& self) {
    return std::tie(self.options, self.schedule, self.recording, self.setup);
  }
};

struct Reply {
  Observation observation;
  std::vector<RankReport> reports;  ///< if asked for, and all ranks finished
  double setup_s = 0;
  double time_s = 0;  ///< until the answer was there
  ProgramReport program{};

  static auto fields(auto& self) {
    return std::tie(self.observation, self.reports, self.setup_s, self.time_s, self.program);
  }
};

}  // namespace parpath
