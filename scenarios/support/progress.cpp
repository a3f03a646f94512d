#include "scenarios/support/progress.hpp"
#include "scenarios/support/quantities.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>

namespace parpath {

using namespace std::chrono_literals;

Progress::Progress(std::string_view stage)
    : stage_(stage), on_terminal_(isatty(STDERR_FILENO) != 0), next_draw_(start_ + 300ms) {}

Progress::~Progress() {
  if (drawn_) std::fputs("\r\033[K", stderr);
}

void Progress::update(double fraction_done, std::string_view detail) {
  if (!on_terminal_ || Clock::now() < next_draw_) return;
  next_draw_ = Clock::now() + 100ms;
  drawn_ = true;

  constexpr int width = 30;
  const double fraction = std::clamp(fraction_done, 0.0, 0.99);
  const auto seconds = (Clock::now() - start_) / 1s;
  const std::string left =
      seconds >= 3 && fraction > 0.01
          ? "about " + in_round_figures(static_cast<double>(seconds) * (1 - fraction) / fraction) +
                " left  "
          : "";
  fmt::print(stderr, "\r\033[K{:<12} [{:<{}}] {:2.0f} %  {} s  {}{}", stage_,
             std::string(static_cast<int>(fraction * width), '=') + '>', width, fraction * 100,
             seconds, left, detail);
}

}  // namespace parpath
