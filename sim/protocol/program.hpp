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

/// The command of some consecutive ranks.
struct ProgramPart {
  Rank rank_count = 0;
  std::vector<std::string> command;  ///< the program's argv

  static auto fields(auto& self) { return std::tie(self.rank_count, self.command); }
};

struct ProgramJob {
  std::size_t part_of(Rank rank) const {
    std::size_t part = 0;
    while ((rank -= parts[part].rank_count) >= 0) ++part;
    return part;
  }

  Rank rank_count = 0;
  std::vector<ProgramPart> parts;
  std::string directory;
  std::string input;  ///< a file for its standard input, or empty
  std::string check;  ///< a shell command that judges its output, or empty
  Tuning tuning;

  static auto fields(auto& self) {
    return std::tie(self.rank_count, self.parts, self.directory, self.input, self.check,
                    self.tuning);
  }
};

/// An address within a program's file, and which of the job's parts has that file. 0 means that it
/// is not known.
using CodePlace = std::uint64_t;

constexpr int address_bits = 40;

constexpr CodePlace place_in_part(std::uint64_t address, std::size_t part) {
  return address | std::uint64_t{part} << address_bits;
}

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

/// A rule of MPI that the program has broken, and the two calls that break it together.
struct Misuse {
  struct Step {
    Rank rank = any_rank;  ///< that, if there is no such step
    CallSite call{};
    std::string did{};  ///< goes on from "MPI_Isend at a.c:5 on rank 0 "

    static auto fields(auto& self) { return std::tie(self.rank, self.call, self.did); }
  };

  std::string rule;
  Step first;
  Step second;
  Time at{};
  bool is_leak = false;  ///< which MPI allows
  std::uint64_t count = 1;

  static auto fields(auto& self) {
    return std::tie(self.rule, self.first, self.second, self.at, self.is_leak, self.count);
  }
};

/// Of the simulated file system, by MPI-IO.
struct FileUse {
  std::uint64_t bytes = 0;
  double bytes_per_s = 0;
  Time free_at{};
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
  std::string breakdown;        ///< why the simulator itself failed, if so
  Rank culprit = any_rank;      ///< the rank that crashed or was refused
  CodePlace culprit_place = 0;
  bool read_all_input = false;
  bool has_lost_output = false;
  std::vector<Misuse> misuses;  ///< the first of each kind
  FileUse file_use;

  static auto fields(auto& self) {
    return std::tie(self.output, self.errors, self.ranks, self.traffic, self.unreceived,
                    self.unreceived_count, self.calls, self.refusal, self.breakdown, self.culprit,
                    self.culprit_place, self.read_all_input, self.has_lost_output, self.misuses,
                    self.file_use);
  }
};

}  // namespace parpath
