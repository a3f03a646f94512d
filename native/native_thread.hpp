#pragma once

#include <thread>

#include "algorithms/runtime/thread.hpp"
#include "native/time_accounts.hpp"

namespace parpath {

/// What the real threads of a run meet at.
struct MeetingPoint {
  SharedWord<Rank> arrived{0};
  SharedWord<std::uint64_t> meetings{0};
  Rank thread_count = 0;
  bool has_a_core_each = true;
};

/// A real thread, timed by the real clock from the moment that all are ready. Waiting for a lock is
/// communication, and any other wait is idle time.
class NativeThread final : public ThreadMachine {
 public:
  NativeThread(Rank rank, MeetingPoint& meeting) : rank_(rank), meeting_(meeting) {
    NativeThread::barrier();
    time_ = {};
  }

  Rank rank() const override { return rank_; }
  Rank rank_count() const override { return meeting_.thread_count; }
  TimeSplit time_spent() override { return time_.split(); }

  void wait_until(const void* /*word*/, Waiting waiting,
                  const std::function<bool()>& is_over) override {
    constexpr unsigned looks_before_yielding = 4096;
    const TimeAccounts::Booking booking(waiting == Waiting::for_lock ? time_.communication
                                                                     : time_.idle);
    for (unsigned looks = 0; !is_over(); ++looks) {
      if (!meeting_.has_a_core_each || looks > looks_before_yielding) std::this_thread::yield();
    }
  }

  void barrier() override {
    const std::uint64_t before = meeting_.meetings;
    if (++meeting_.arrived < meeting_.thread_count) {
      return NativeThread::wait_until(nullptr, Waiting::for_work,
                                      [&] { return meeting_.meetings != before; });
    }
    meeting_.arrived.store(0, std::memory_order_relaxed);
    ++meeting_.meetings;
  }

 private:
  Rank rank_;
  MeetingPoint& meeting_;
  TimeAccounts time_;
};

}  // namespace parpath
