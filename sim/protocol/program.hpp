// The user's own MPI program, as the simulator is told of it and as it tells of a run.
#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "algorithms/runtime/counts.hpp"
#include "algorithms/runtime/tuning.hpp"
#include "sim/protocol/observation.hpp"

namespace parpath {

struct ProgramJob {
  Rank rank_count = 0;
  std::vector<std::string> command;  ///< the program's argv
  std::string directory;
  std::string input;  ///< a file for its standard input, or empty
  std::string check;  ///< a shell command that judges its output, or empty
  Tuning tuning;

  static auto fields(auto& self) {
    return std::tie(self.rank_count, self.command, self.directory, self.input, self.check,
                    self.tuning);
  }
};

/// An address within the program's file. 0 means that it is not known.
using CodePlace = std::uint64_t;

/// One MPI call in the program's source.
struct CallSite {
  CallSite() = default;
  CallSite(std::string_view function, CodePlace where) : place(where) {
    std::copy_n(function.begin(), std::min(function.size(), name.size() - 1), name.begin());
  }

  friend auto operator<=>(const CallSite&, const CallSite&) = default;

  CodePlace place = 0;
  std::array<char, 32> name{};
};

constexpr int any_tag = -1;

/// What a call waits for.
struct Awaited {
  enum class Kind : std::uint8_t { nothing, message, receive, collective };

  Kind kind = Kind::nothing;
  Rank peer = any_rank;
  int tag = any_tag;

  friend auto operator<=>(const Awaited&, const Awaited&) = default;
};

/// Where a rank is at one moment.
struct RankPosition {
  enum class State : std::uint8_t { computing, in_call, polling, finished };

  State state = State::computing;
  CallSite call;  ///< that it is in, or else its last
  Awaited awaited;
  Time since{};
};

struct ProgramRank {
  TimeSplit time;
  TrafficCounts traffic;
  std::uint64_t blocks = 0;
  std::uint64_t mispredictions = 0;
  RankPosition final_position;
  RankPosition snapshot;
  Time held_in_polls{};  ///< by flows that other traffic had slowed
};

struct PairTraffic {
  Rank from;
  Rank to;
  std::uint64_t messages;
  std::uint64_t bytes;
};

struct ProgramReport {
  std::string output;
  std::string errors;  ///< what it wrote to stderr
  std::vector<ProgramRank> ranks;
  std::vector<PairTraffic> traffic;
  std::vector<Event> unreceived;  ///< the sending of the first few
  std::uint64_t unreceived_count = 0;
  std::vector<CallSite> calls;  ///< that the events name
  std::string refusal;          ///< why parpath cannot run it, if so
  Rank culprit = any_rank;      ///< the rank that crashed or was refused
  CodePlace culprit_place = 0;
  bool read_all_input = false;

  static auto fields(auto& self) {
    return std::tie(self.output, self.errors, self.ranks, self.traffic, self.unreceived,
                    self.unreceived_count, self.calls, self.refusal, self.culprit,
                    self.culprit_place, self.read_all_input);
  }
};

}  // namespace parpath
