// What the observer saw of one simulated run.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "algorithms/runtime/witness.hpp"
#include "sim/protocol/schedule.hpp"
#include "sim/protocol/trace.hpp"

namespace parpath {

/// A run that ends early and is also wrong counts as a wrong answer.
enum class Failure : std::uint8_t {
  none,
  wrong_answer,
  early_termination,
  deadlock,
  no_termination,
  broken_invariant,
  unreceived_message,
  crash,
  misuse,
};

constexpr std::array<std::string_view, 9> failure_names{
    "none",           "wrong-answer",     "early-termination",  "deadlock",
    "no-termination", "broken-invariant", "unreceived-message", "crash",
    "misuse"};

constexpr std::string_view name_of(Failure failure) {
  return failure_names[static_cast<std::size_t>(failure)];
}

/// `none` if there is no such kind.
constexpr Failure failure_named(std::string_view name) {
  const auto* found = std::ranges::find(failure_names, name);
  return found == failure_names.end() ? Failure::none
                                      : static_cast<Failure>(found - failure_names.begin());
}

/// A rank at one moment.
struct RankState {
  enum class Phase : std::uint8_t { active, passive, terminated, finished };

  Phase phase = Phase::active;
  Time since{};
  std::uint64_t processed = 0;
  Backlog backlog;  ///< once it has terminated, as it was left

  bool is_waiting = false;
  TagSet awaited_tags;
  Rank awaited_rank = any_rank;
};

/// Work on nodes at costs that were not final.
struct Waste {
  std::uint64_t errors = 0;
  Time time{};

  void add(const Waste& more) {
    errors += more.errors;
    time += more.time;
  }
};

struct NodeWaste {
  GlobalNode node;
  Waste waste;
};

/// A node that was processed, and then lowered.
struct CausalityError {
  Rank rank;
  GlobalNode node;
  Time processed_at;
  double cost;
  double corrected_cost;
  Time wasted;
  Envelope message;  ///< that brought the better cost to this rank, for this node or one before it
};

struct WrongLabel {
  Rank rank;
  GlobalNode node;
  double cost;
  std::optional<double> true_cost;  ///< empty if the cost is lower than any path gives
};

/// What a guest adds to an event of a message.
struct EventDetails {
  /// Of a kernel's message.
  static EventDetails of(Bytes contents) {
    EventDetails details{contents.size()};
    std::copy_n(contents.begin(), std::min(contents.size(), details.first_bytes.size()),
                details.first_bytes.begin());
    return details;
  }

  std::uint64_t size = 0;
  std::array<std::byte, 24> first_bytes{};

  // Of a program's. The calls are places in ProgramReport::calls.
  std::uint32_t call = 0;
  std::uint32_t sent_by = 0;
  int mpi_tag = 0;
  std::uint32_t context = 0;  ///< tells communicators apart

  /// Of a message that a receive or a probe from any source has taken.
  struct Choice {
    std::uint32_t number = 0;  ///< among its receiver's, from 1
    std::uint32_t call = 0;
    bool takes_any_tag = false;
  } choice{};
};

struct Event {
  enum class Kind : std::uint8_t { sent, received, passive, terminated, accessed };

  Time time;
  Rank rank;
  std::uint64_t ordinal;  ///< among its rank's, from 1
  Kind kind;
  Envelope envelope;
  EventDetails details;

  Message start_of_message() const {
    const Bytes kept = details.first_bytes;
    return {envelope.name.from, envelope.name.tag,
            kept.first(std::min<std::size_t>(details.size, kept.size()))};
  }
};

struct Declaration {
  Rank rank;
  Time time;
  Time quiet_since;      ///< when the last work was done; not after `time` in a sound run
  double true_max_cost;  ///< a queued node below this is work that remains
  bool was_early;
};

struct Observation {
  bool shows(Failure kind) const {
    return kind == failure || (kind == Failure::misuse && has_misuse);
  }

  Failure failure = Failure::none;
  bool has_misuse = false;  ///< a program's run goes on after one, and may fail in another way too
  std::string remark;       ///< the invariant that broke, or the budget that ran out
  bool cut_short = false;   ///< it followed a recording that ends before the run does
  bool was_overbooked = false;  ///< see Interconnect
  Time end{};
  std::optional<Declaration> declaration;  ///< the first, of termination

  std::vector<RankState> final_states;
  std::uint64_t wrong_label_count = 0;
  std::vector<WrongLabel> wrong_labels;  ///< a few: the targets', then the cheapest

  // If they were asked for.
  std::vector<Waste> waste_of_rank;
  std::vector<NodeWaste> waste_of_node;
  std::vector<CausalityError> causality_errors;
  std::vector<Event> events;         ///< in order of time; users number them from 1
  std::uint64_t earlier_events = 0;  ///< that were dropped from the list
  std::vector<RankState> snapshot;
  Trace trace;

  static auto fields(auto& self) {
    return std::tie(self.failure, self.has_misuse, self.remark, self.cut_short, self.end,
                    self.declaration, self.final_states, self.wrong_label_count, self.wrong_labels,
                    self.waste_of_rank, self.waste_of_node, self.causality_errors, self.events,
                    self.earlier_events, self.was_overbooked, self.snapshot, self.trace);
  }
};

}  // namespace parpath
