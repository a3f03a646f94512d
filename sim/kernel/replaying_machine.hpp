#pragma once

#include "algorithms/job/recording.hpp"
#include "sim/kernel/simulated_machine.hpp"

namespace parpath {

/// A simulated rank that does what a real one did: each poll and wait gives it the message that the
/// real one got, or none. The times are the platform's, stretched where that order needs it.
class ReplayingMachine final : public Machine {
 public:
  /// Thrown where the real rank was stopped.
  struct EndOfRecording {
    bool was_waiting;
  };

  ReplayingMachine(SimulatedMachine& machine, const WorkCounts& work,
                   const RankRecording& recording)
      : machine_(machine), work_(work), recording_(recording), receipts_(recording.receipts) {}

  Rank rank() const override { return machine_.rank(); }
  Rank rank_count() const override { return machine_.rank_count(); }
  TimeSplit time_spent() override { return machine_.time_spent(); }
  Witness& witness() override { return machine_.witness(); }

  void send(Rank to, Tag tag, Bytes bytes) override {
    begin_call();
    machine_.send(to, tag, bytes);
  }

  std::optional<Message> poll() override {
    begin_call();
    machine_.pay_for_poll();
    return recorded_message();
  }

  Message wait() override {
    begin_call();
    if (const auto message = recorded_message()) return *message;
    if (call_ != recording_.last_call) diverge();
    throw EndOfRecording{true};
  }

 private:
  void begin_call() {
    if (++call_ > recording_.last_call) throw EndOfRecording{false};
    if (call_ == recording_.last_call && !recording_.ends_with(work_)) diverge();
  }

  [[noreturn]] void diverge() const {
    throw bad_input(
        "the recording does not fit this run: rank {} did other work than the real one by its call "
        "{}. Was the file edited, or written by another version?",
        rank(), call_);
  }

  std::optional<Message> recorded_message() {
    if (receipts_.empty() || receipts_.front().call != call_) return std::nullopt;
    const auto sender = static_cast<Rank>(receipts_.front().from);
    receipts_ = receipts_.subspan(1);
    return machine_.wait_for(sender);
  }

  SimulatedMachine& machine_;
  const WorkCounts& work_;
  const RankRecording& recording_;
  std::span<const RankRecording::Receipt> receipts_;
  std::uint64_t call_ = 0;
};

}  // namespace parpath
