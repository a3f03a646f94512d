// The user's own MPI program, as the simulator is told of it and as it tells of a run.
#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "algorithms/runtime/counts.hpp"
#include "sim/protocol/schedule.hpp"

namespace parpath {

struct ProgramJob {
  Rank rank_count = 0;
  std::vector<std::string> command;  ///< the program's argv
  std::string directory;
  std::string input;  ///< a file for its standard input, or empty
  std::string check;  ///< a shell command that judges its output, or empty

  static auto fields(auto& self) {
    return std::tie(self.rank_count, self.command, self.directory, self.input, self.check);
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

  std::array<char, 32> name{};
  CodePlace place = 0;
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

struct ProgramMessage {
  Envelope envelope;
  CallSite sent_by;
  int tag;
  std::uint64_t bytes;
};

struct ProgramEvent {
  Time time;
  Rank rank;
  std::uint64_t ordinal;  ///< among its rank's, from 1
  bool is_send;           ///< or else a receipt
  CallSite call;
  ProgramMessage message;
};

struct ProgramRank {
  TimeSplit time;
  TrafficCounts traffic;
  std::uint64_t blocks = 0;
  std::uint64_t mispredictions = 0;
  RankPosition final_position;
  RankPosition snapshot;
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
  std::vector<ProgramMessage> unreceived;  ///< the first few that were sent
  std::uint64_t unreceived_count = 0;
  std::vector<ProgramEvent> events;  ///< if asked for: the last of them, in order of time
  std::uint64_t earlier_events = 0;
  std::string refusal;      ///< why parpath cannot run it, if so
  Rank culprit = any_rank;  ///< the rank that crashed or was refused
  CodePlace culprit_place = 0;
  bool read_all_input = false;

  static auto fields(auto& self) {
    return std::tie(self.output, self.errors, self.ranks, self.traffic, self.unreceived,
                    self.unreceived_count, self.events, self.earlier_events, self.refusal,
                    self.culprit, self.culprit_place, self.read_all_input);
  }
};

}  // namespace parpath
