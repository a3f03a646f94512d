#include "scenarios/support/interruption.hpp"

namespace parpath {
namespace {

volatile std::sig_atomic_t noted_signal = 0;

}  // namespace

InterruptionGuard::InterruptionGuard() {
  for (std::size_t i = 0; i < signals.size(); ++i) {
    earlier_handlers_[i] = std::signal(signals[i], [](int signal) { noted_signal = signal; });
    if (earlier_handlers_[i] == SIG_IGN) std::signal(signals[i], SIG_IGN);  // As under nohup.
  }
}

InterruptionGuard::~InterruptionGuard() {
  for (std::size_t i = 0; i < signals.size(); ++i) std::signal(signals[i], earlier_handlers_[i]);
}

bool take_ctrl_c() {
  if (noted_signal != SIGINT) return false;
  noted_signal = 0;
  return true;
}

bool was_interrupted() {
  return noted_signal != 0;
}

void throw_if_interrupted() {
  if (was_interrupted()) throw Interrupted{noted_signal};
}

}  // namespace parpath
