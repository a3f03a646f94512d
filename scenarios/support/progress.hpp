#pragma once

#include <chrono>
#include <string_view>

namespace parpath {

/// One line on stderr for one stage of work, gone when the stage ends. It shows only on a terminal,
/// and only once the stage has lasted long enough for someone to wonder.
class Progress {
 public:
  explicit Progress(std::string_view stage);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  void update(double fraction_done, std::string_view detail = {});

 private:
  using Clock = std::chrono::steady_clock;

  std::string_view stage_;
  bool on_terminal_;
  bool drawn_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_draw_;
};

}  // namespace parpath
