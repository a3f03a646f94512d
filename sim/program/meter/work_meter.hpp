#pragma once

#include <cmath>
#include <utility>

#include "sim/machine/node/core.hpp"
#include "sim/program/meter/linked/meter.hpp"

namespace parpath {

/// Turns what one rank's copy of the program has counted into time on its core.
class WorkMeter {
 public:
  WorkMeter(Core& core, double slowdown, std::uint64_t blocks_between_alarms)
      : core_(core), slowdown_(slowdown), blocks_between_alarms_(blocks_between_alarms) {}

  /// Once the program is loaded. It calls `on_alarm` when it has computed for long.
  void attach(Meter& meter, void (*on_alarm)()) {
    meter_ = &meter;
    meter.on_alarm = on_alarm;
    set_alarm();
  }

  void set_alarm() { meter_->alarm_at = meter_->blocks + blocks_between_alarms_; }

  /// Both charge the blocks since the last charge. This one gives their number.
  std::uint64_t charge_as_work() {
    const std::uint64_t blocks = meter_->blocks - charged_.blocks;
    core_.clock.work_for(std::llround(take_picoseconds()));
    return blocks;
  }

  void charge_as_idle_time() {
    core_.clock.idle_for(Time(std::llround(take_picoseconds() / 1000)));
  }

  /// A hash of the program's way since the last such call, and the blocks on it.
  std::pair<std::uint64_t, std::uint64_t> take_path() {
    return {std::exchange(meter_->path, 0),
            meter_->blocks - std::exchange(blocks_at_path_, meter_->blocks)};
  }

  void add_to_path(std::uint64_t value) { meter_->path += value; }
  void pause_predictor(bool is_paused) { meter_->is_predictor_paused = is_paused; }

  const Meter& charged() const { return charged_; }

 private:
  double take_picoseconds() {
    const Meter before = std::exchange(charged_, *meter_);
    return slowdown_ *
           (static_cast<double>(charged_.blocks - before.blocks) * core_.costs.block_ps +
            static_cast<double>(charged_.mispredictions - before.mispredictions) *
                core_.costs.misprediction_ps);
  }

  Core& core_;
  double slowdown_;
  std::uint64_t blocks_between_alarms_;
  Meter unloaded_{};
  Meter* meter_ = &unloaded_;
  Meter charged_{};
  std::uint64_t blocks_at_path_ = 0;
};

}  // namespace parpath
