#pragma once

#include <deque>
#include <functional>
#include <map>
#include <unordered_map>

#include "sim/protocol/model.hpp"

namespace parpath {

/// Each different message has a number. Work is all alike.
class MessageTable {
 public:
  static constexpr std::uint32_t work = 0;

  std::uint32_t number_of(Bytes bytes);
  Bytes bytes_of_message(std::uint32_t number) const {
    return std::as_bytes(std::span(texts_[number]));
  }

 private:
  std::deque<std::string> texts_{""};
  std::map<std::string, std::uint32_t> numbers_;
};

using MakeDetector = std::function<std::unique_ptr<TerminationDetector>(Runtime&)>;

/// One rank and its detector, as a state machine that is learnt by running the real code. Each
/// reaction is run once, from the saved memory of its state.
class Automaton final : private Machine {
 public:
  struct Sent {
    Rank to;
    std::uint32_t message;
  };

  struct Reaction {
    std::uint32_t state = 0;
    std::vector<Sent> sent;  ///< by the detector
    bool declares = false;
    std::string error;
  };

  Automaton(Rank rank, Rank rank_count, const MakeDetector& make_detector, MessageTable& messages);

  const Reaction& start() const { return start_; }

  /// `message` is the one that is received, if the step is a receipt.
  const Reaction& react(std::uint32_t state, ModelStep step, std::uint32_t message);

  /// The same, but it surely runs the detector's code.
  Reaction run(std::uint32_t state, ModelStep step, std::uint32_t message);

  static bool is_active(std::uint32_t state) { return state % 2 == 1; }

  /// The fewest of the detector's messages with which it is known to reach a state.
  std::uint32_t receipts(std::uint32_t state) const { return receipts_[state]; }

  /// Whether any such count has fallen since this was last asked.
  bool take_news() { return std::exchange(has_news_, false); }

 private:
  Reaction observe(bool is_active_after, const std::function<void()>& action);

  Rank rank() const override { return rank_; }
  Rank rank_count() const override { return rank_count_; }
  void send(Rank to, Tag tag, Bytes bytes) override;
  std::optional<Message> poll() override { return std::nullopt; }
  Message wait() override { throw run_failed("a detector may not wait"); }
  TimeSplit time_spent() override { return {}; }

  WorkCounts work_;
  Rank rank_;
  Rank rank_count_;
  MessageTable& messages_;
  Runtime runtime_{*this, work_};
  TerminationDetector* detector_ = nullptr;  ///< in the arena
  std::vector<Sent> sent_;
  std::unordered_map<std::string, std::uint32_t> number_of_memory_;
  std::vector<const std::string*> memories_;  ///< a state is twice such a number, plus 1 if active
  std::vector<std::uint32_t> receipts_;
  std::unordered_map<std::uint64_t, Reaction> reactions_;
  bool has_news_ = false;
  Reaction start_;
};

}  // namespace parpath
