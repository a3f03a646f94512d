#pragma once

#include "sim/model/automaton.hpp"

namespace parpath {

/// All ranks, and the messages between them. Those of each pair arrive in order.
class System {
 public:
  /// Small numbers that stand for each rank's state, and for each channel's contents.
  struct State {
    std::array<std::uint32_t, most_model_ranks * most_model_ranks> parts{};
    std::uint32_t work_sent = 0;
    std::uint32_t work_on_its_way = 0;
    Rank must_go_on = any_rank;  ///< for the search to set
  };

  struct Outcome {
    const Automaton::Reaction& reaction;
    std::uint32_t received;  ///< the message, if the step was a receipt
  };

  System(Rank rank_count, const MakeDetector& make_detector);

  Rank rank_count() const { return rank_count_; }
  std::size_t part_count() const { return rank_count_ * rank_count_; }
  Automaton& automaton(Rank rank) { return automata_[rank]; }
  const MessageTable& messages() const { return messages_; }

  State start();
  std::uint32_t state_of(const State& state, Rank rank) const {
    return state.parts[part(rank, rank)];
  }
  bool can_take(const State& state, ModelStep step) const;
  Outcome take(State& state, ModelStep step);

  /// No rank is active, and no work is on its way.
  bool is_quiet(const State& state) const;

  /// The failure that a step has brought about, if any.
  Failure judge(const State& after, const Automaton::Reaction& reaction) const;

  /// The oldest message that `step` would receive, or work if it is no receipt.
  std::uint32_t next_message(const State& state, ModelStep step) const;

 private:
  struct Queue {
    std::uint32_t first;
    std::uint32_t rest;
  };

  std::size_t part(Rank from, Rank to) const { return from * rank_count_ + to; }
  std::uint32_t appended(std::uint32_t queue, std::uint32_t message);
  void put_on_the_way(State& state, Rank from, const Automaton::Reaction& reaction);

  Rank rank_count_;
  MessageTable messages_;
  std::deque<Automaton> automata_;
  std::vector<Queue> queues_{{}};  ///< number 0 is the empty one
  std::unordered_map<std::uint64_t, std::uint32_t> appended_;
};

}  // namespace parpath
