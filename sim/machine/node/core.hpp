#pragma once

#include <functional>
#include <utility>

#include "sim/machine/node/node.hpp"

namespace parpath {

/// One core, on which a rank or a thread runs. It has the clock, and pays for what it does at
/// prices that follow what the other cores of its node are doing.
class Core {
 public:
  /// Returns when every other core has come as far as that time.
  using CatchUp = std::function<void(Time)>;

  /// `slowdown` and the noise of `rank` act on its work.
  Core(const HostCosts& host_costs, Node& node, const WorkCounts& work, Rank rank, double slowdown,
       CatchUp catch_up);

  Time now() const { return clock.now(); }
  Activity activity() const { return activity_; }
  void turn_to(Activity next);

  /// For a core whose time no longer matters: no other runs meanwhile.
  void end() {
    node_.on_change(now(), std::exchange(activity_, Activity::absent), Activity::absent);
  }

  /// Adds what the other cores have cost the work since the last such call.
  void pay_for_crowding() {
    if (node_.crowds_work()) pay_for_crowded_work();
  }

  /// The same, for a caller that comes so often that catching up each time would be slow.
  void pay_for_crowding_now_and_then() {
    if (node_.crowds_work() && clock.work_ps() - paid_work_ps_ >= costs.crowding_slice_ps)
      pay_for_crowded_work();
  }

  Time poll_price() const { return poll_price_; }

  void pay_for_sending(bool on_same_host, std::size_t bytes);
  void pay_for_receiving(bool on_same_host, std::size_t bytes);

  /// Of data within MPI. No other core runs meanwhile, so it goes by the crowd that was last seen.
  void pay_for_copy(std::size_t bytes);

  const HostCosts& costs;
  CoreClock clock;

 private:
  void pay_for_crowded_work();
  void look_at_crowd();
  void note(Crowd crowd);
  void start_measuring();

  Node& node_;
  std::size_t number_;
  CatchUp catch_up_;
  Activity activity_ = Activity::busy;
  Crowd crowd_{};
  Time poll_price_{};
  std::uint64_t paid_work_ps_ = 0;
};

}  // namespace parpath
