// A termination detector under an abstract computation: what is asked of the model checker, and
// what it finds.
#pragma once

#include <string>
#include <vector>

#include "algorithms/termination/detectors.hpp"
#include "sim/protocol/observation.hpp"

namespace parpath {

/// One thing that can happen next. Every rank begins active.
struct ModelStep {
  enum class Kind : std::uint8_t {
    send,     ///< `rank` sends work to `peer`
    receive,  ///< `rank` gets the oldest message from `peer`, be it work or the detector's
    passive,
    busy  ///< `rank` serves the detector although it is active
  };

  Kind kind = Kind::passive;
  std::uint8_t rank = 0;
  std::uint8_t peer = 0;
};

constexpr std::array<std::string_view, 4> model_step_names{"send", "receive", "passive", "busy"};
constexpr Rank most_model_ranks = 6;

struct ModelBounds {
  Rank ranks = 0;
  std::uint32_t messages = 0;   ///< of work
  bool is_safety_only = false;  ///< it looks only for an early declaration, in far fewer states
};

struct ModelRequest {
  Termination detector = Termination::safra;
  std::string extension;
  std::vector<ModelBounds> searches;  ///< in this order, until one fails
  std::uint32_t most_receipts = 0;    ///< of the detector's messages, at each rank
  std::uint64_t most_states = 0;      ///< in one search

  // Or one execution to follow.
  Rank ranks = 0;
  std::vector<ModelStep> steps;
  std::uint64_t trap_at_event = 0;  ///< for a debugger, from 1

  static auto fields(auto& self) {
    return std::tie(self.detector, self.extension, self.searches, self.most_receipts,
                    self.most_states, self.ranks, self.steps, self.trap_at_event);
  }
};

struct ModelCoverage {
  ModelBounds bounds;
  std::uint64_t states = 0;
  bool is_whole = true;            ///< or else it ran into `most_states`
  bool met_most_receipts = false;  ///< if not, the detector's rounds were not bounded at all
};

struct ModelReply {
  std::vector<ModelCoverage> searches;
  Failure failure = Failure::none;
  std::string remark;
  Rank ranks = 0;
  std::vector<ModelStep> steps;
  std::vector<Event> events;  ///< of those steps; the time of each is its number

  static auto fields(auto& self) {
    return std::tie(self.searches, self.failure, self.remark, self.ranks, self.steps, self.events);
  }
};

}  // namespace parpath
