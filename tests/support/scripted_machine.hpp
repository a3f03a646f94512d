#pragma once

#include <deque>
#include <stdexcept>
#include <utility>
#include <vector>

#include "algorithms/runtime/runtime.hpp"

namespace parpath::test {

/// A message that owns its bytes.
struct Letter {
  Rank from;
  Rank to;
  Tag tag;
  std::vector<std::byte> bytes;

  Message message() const { return {from, tag, bytes}; }
};

/// A rank whose messages the test carries by hand.
class ScriptedMachine final : public Machine {
 public:
  ScriptedMachine(Rank rank, Rank rank_count) : rank_(rank), rank_count_(rank_count) {}

  Rank rank() const override { return rank_; }
  Rank rank_count() const override { return rank_count_; }
  TimeSplit time_spent() override { return {}; }

  void send(Rank to, Tag tag, Bytes bytes) override {
    sent.push_back({rank_, to, tag, {bytes.begin(), bytes.end()}});
  }

  std::optional<Message> poll() override {
    return arriving.empty() ? std::nullopt : std::optional(wait());
  }

  Message wait() override {
    if (arriving.empty()) throw std::logic_error("the rank would wait for ever");
    current_ = std::move(arriving.front());
    arriving.pop_front();
    return current_.message();
  }

  std::vector<Letter> sent;
  std::deque<Letter> arriving;

 private:
  Rank rank_;
  Rank rank_count_;
  Letter current_{};
};

struct ScriptedRank {
  ScriptedRank(Rank rank, Rank rank_count) : machine(rank, rank_count) {}

  WorkCounts work;
  ScriptedMachine machine;
  Runtime runtime{machine, work};
};

}  // namespace parpath::test
