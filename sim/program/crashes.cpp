#include "sim/program/crashes.hpp"

#include <execinfo.h>

#include <csignal>
#include <cstring>

#include "sim/program/execution.hpp"

namespace parpath {
namespace {

Execution* watched_execution = nullptr;

CodePlace innermost_place() {
  std::array<void*, 64> frames{};
  const int count = backtrace(frames.data(), frames.size());
  for (int i = 0; Process::running != nullptr && i < count; ++i) {
    // Below the signal's own frames comes the faulting instruction, and not a return address.
    const auto* address = static_cast<const char*>(frames[i]) + (i <= 3 ? 1 : 0);
    if (const CodePlace place = Process::running->place_of(address)) return place;
  }
  return 0;
}

// The heap may be broken. If this fails too, the process that waits for this one reports the crash.
void on_fatal_signal(int signal) {
  alarm(5);
  watched_execution->crash(fmt::format("was ended by signal {} ({})", signal, strsignal(signal)),
                           innermost_place());
}

void on_uncaught_exception() {
  std::string what = "ended in std::terminate";
  try {
    if (std::current_exception()) throw;
  } catch (const std::exception& error) {
    what = fmt::format("threw an exception that nothing caught: {}", error.what());
  } catch (...) {
    what = "threw an exception that nothing caught";
  }
  watched_execution->crash(what, innermost_place());
}

}  // namespace

void report_crashes_to(Execution& execution) {
  static std::array<std::byte, 1 << 18> spare_stack;
  watched_execution = &execution;
  const stack_t stack{spare_stack.data(), 0, spare_stack.size()};
  sigaltstack(&stack, nullptr);
  struct sigaction action {};
  action.sa_handler = on_fatal_signal;
  action.sa_flags = static_cast<int>(SA_ONSTACK | SA_RESETHAND);
  for (const int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT})
    sigaction(signal, &action, nullptr);
  std::set_terminate(on_uncaught_exception);
}

}  // namespace parpath
