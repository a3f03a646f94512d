#pragma once

#include <chrono>

#include "algorithms/runtime/counts.hpp"

namespace parpath {

/// Real time since its making. What is booked to neither account is compute time.
struct TimeAccounts {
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

  TimeSplit split() const {
    const auto seconds = [](Clock::duration time) {
      return std::chrono::duration<double>(time).count();
    };
    return {seconds(Clock::now() - start - communication - idle), seconds(communication),
            seconds(idle)};
  }

  Clock::time_point start = Clock::now();
  Clock::duration communication{};
  Clock::duration idle{};
};

}  // namespace parpath
