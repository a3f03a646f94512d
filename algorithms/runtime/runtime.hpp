#pragma once

#include <cstdint>
#include <list>
#include <optional>
#include <vector>

#include "algorithms/runtime/machine.hpp"
#include "algorithms/runtime/tuning.hpp"
#include "algorithms/runtime/work.hpp"

namespace parpath {

/// All that a kernel may ask of a machine. It has no clock, and no view of other ranks.
class Runtime {
 public:
  Runtime(Machine& machine, WorkCounts& work, const Tuning& tuning = default_tuning)
      : machine_(machine),
        work_(work),
        tuning_(tuning),
        witness_(machine.witness()),
        rank_(machine.rank()),
        rank_count_(machine.rank_count()) {}

  Rank rank() const { return rank_; }
  Rank rank_count() const { return rank_count_; }
  const Tuning& tuning() const { return tuning_; }
  Rank next_in_ring() const { return (rank_ + 1) % rank_count_; }

  /// Sends at most `max_message_bytes` to another rank. It never blocks, so it cannot deadlock.
  void send(Rank to, Tag tag, Bytes bytes = {});

  /// The next message with one of these tags, if one has arrived. Messages with other tags are set
  /// aside, in order, for a later phase that asks for them.
  std::optional<Message> poll(TagSet tags, Rank from = any_rank);

  /// A lone rank's `poll` is free. This pays for one, as a program with no such case would.
  void poll_if_alone() {
    if (rank_count_ == 1) machine_.poll();
  }

  /// As `poll`, but idles until there is one.
  Message wait(TagSet tags, Rank from = any_rank);

  void charge(Work kind, std::uint64_t amount = 1) { work_[kind] += amount; }

  Witness& witness() { return witness_; }

  /// Ends the timed part of the run.
  void hand_in_answer() { time_until_answer_ = machine_.time_spent(); }

  // For the report, not for the kernel.
  TimeSplit time_until_answer() const { return time_until_answer_; }
  const TrafficCounts& traffic() const { return traffic_; }

 private:
  struct KeptMessage {
    Rank from;
    Tag tag;
    std::vector<std::byte> bytes;
  };

  std::optional<Message> take_set_aside(TagSet tags, Rank from);
  bool accept_or_set_aside(const Message& message, TagSet tags, Rank from);

  Machine& machine_;
  WorkCounts& work_;
  const Tuning& tuning_;
  Witness& witness_;
  Rank rank_;
  Rank rank_count_;
  TrafficCounts traffic_;
  TimeSplit time_until_answer_;
  std::list<KeptMessage> set_aside_;
  KeptMessage last_taken_{};
};

}  // namespace parpath
