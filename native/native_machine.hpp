#pragma once

#include "algorithms/runtime/machine.hpp"
#include "algorithms/runtime/mpi_endpoint.hpp"
#include "native/time_accounts.hpp"

namespace parpath {

/// A rank on the real machine, timed by the real clock from the moment that all ranks are ready.
/// Sends and polls are communication, waits are idle time, and the rest is compute time.
class NativeMachine final : public Machine {
 public:
  explicit NativeMachine(MpiEndpoint& mpi) : mpi_(mpi) {
    MpiEndpoint::barrier();
    time_ = {};
  }

  Rank rank() const override { return mpi_.rank(); }
  Rank rank_count() const override { return mpi_.rank_count(); }

  void send(Rank to, Tag tag, Bytes bytes) override {
    const TimeAccounts::Booking booking(time_.communication);
    mpi_.send(to, tag, bytes);
  }

  std::optional<Message> poll() override {
    const TimeAccounts::Booking booking(time_.communication);
    return mpi_.poll();
  }

  Message wait() override {
    const TimeAccounts::Booking booking(time_.idle);
    return mpi_.wait(any_rank);
  }

  TimeSplit time_spent() override { return time_.split(); }

 private:
  MpiEndpoint& mpi_;
  TimeAccounts time_;
};

}  // namespace parpath
