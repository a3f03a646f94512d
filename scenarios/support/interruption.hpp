#pragma once

#include <array>
#include <csignal>

namespace parpath {

/// Thrown in place of dying of a signal, so that destructors can clean up first.
struct Interrupted {
  int signal;
};

/// While one exists, Ctrl-C and its like are noted rather than fatal.
class InterruptionGuard {
 public:
  InterruptionGuard();
  InterruptionGuard(const InterruptionGuard&) = delete;
  InterruptionGuard& operator=(const InterruptionGuard&) = delete;
  ~InterruptionGuard();

 private:
  static constexpr std::array<int, 3> signals{SIGINT, SIGTERM, SIGHUP};

  std::array<void (*)(int), signals.size()> earlier_handlers_{};
};

/// Whether Ctrl-C was pressed. It is then forgotten, for a caller that ends the work in its own
/// way.
bool take_ctrl_c();

bool was_interrupted();
void throw_if_interrupted();

}  // namespace parpath
