#pragma once

#include <chrono>

#include "algorithms/runtime/machine.hpp"
#include "algorithms/runtime/mpi_endpoint.hpp"

namespace parpath {

/// A rank on the real machine, timed by the real clock from the moment that all ranks are ready.
/// Sends and polls are communication, waits are idle time, and the rest is compute time.
class NativeMachine final : public Machine {
 public:
  explicit NativeMachine(MpiEndpoint& mpi) : mpi_(mpi), start_(start_together()) {}

  Rank rank() const override { return mpi_.rank(); }
  Rank rank_count() const override { return mpi_.rank_count(); }

  void send(Rank to, Tag tag, Bytes bytes) override {
    const Booking booking(communication_);
    mpi_.send(to, tag, bytes);
  }

  std::optional<Message> poll() override {
    const Booking booking(communication_);
    return mpi_.poll();
  }

  Message wait() override {
    const Booking booking(idle_);
    return mpi_.wait(any_rank);
  }

  TimeSplit time_spent() override {
    const auto seconds = [](Clock::duration time) {
      return std::chrono::duration<double>(time).count();
    };
    return {seconds(Clock::now() - start_ - communication_ - idle_), seconds(communication_),
            seconds(idle_)};
  }

 private:
  using Clock = std::chrono::steady_clock;

  /// Adds its own lifetime to an account.
  class Booking {
   public:
    explicit Booking(Clock::duration& account) : account_(account), start_(Clock::now()) {}
    Booking(const Booking&) = delete;
    Booking& operator=(const Booking&) = delete;
    ~Booking() { account_ += Clock::now() - start_; }

   private:
    Clock::duration& account_;
    Clock::time_point start_;
  };

  static Clock::time_point start_together() {
    MpiEndpoint::barrier();
    return Clock::now();
  }

  MpiEndpoint& mpi_;
  Clock::time_point start_;
  Clock::duration communication_{};
  Clock::duration idle_{};
};

}  // namespace parpath
