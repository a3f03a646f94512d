#include "sim/program/process/crashes.hpp"

#include <execinfo.h>

#include <dlfcn.h>
#include <csignal>
#include <cstring>

#include "sim/program/run/execution.hpp"

namespace parpath {
namespace {

Execution* watched_execution = nullptr;
CodePlace place_of_last_throw = 0;

// The heap may be broken. If this fails too, the process that waits for this one reports the crash.
void on_fatal_signal(int signal) {
  alarm(5);
  if (ProgramHeap::has_run_out()) Execution::break_down(out_of_memory);
  std::array<void*, 3> frames{};  // This function, the way back from the signal, and the fault.
  backtrace(frames.data(), frames.size());
  watched_execution->crash(fmt::format("was ended by signal {} ({})", signal, strsignal(signal)),
                           innermost_place(frames.back()));
}

}  // namespace

CodePlace innermost_place(const void* fault) {
  std::array<void*, 64> frames{};
  const int count = backtrace(frames.data(), frames.size());
  for (int i = 0; Process::running != nullptr && i < count; ++i) {
    // A signal leaves the faulting instruction on the stack, and not a return address.
    const auto* address = static_cast<const char*>(frames[i]) + (frames[i] == fault ? 1 : 0);
    if (const CodePlace place = Process::running->place_of(address)) return place;
  }
  return 0;
}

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
  std::set_terminate([] { crash_by_exception(*watched_execution); });
}

void crash_by_exception(Execution& execution) {
  if (ProgramHeap::has_run_out()) Execution::break_down(out_of_memory);
  try {
    if (std::current_exception()) throw;
  } catch (const std::exception& error) {
    execution.crash(fmt::format("threw an exception that nothing caught: {}", error.what()),
                    place_of_last_throw);
  } catch (...) {
    execution.crash("threw an exception that nothing caught", place_of_last_throw);
  }
  execution.crash("called std::terminate", innermost_place());
}

// Every throw begins here, and by the time that it is caught its frames are gone.
void* allocate_exception(std::size_t size) noexcept __asm__("__cxa_allocate_exception");
void* allocate_exception(std::size_t size) noexcept {
  static const auto real =
      reinterpret_cast<decltype(&allocate_exception)>(dlsym(RTLD_NEXT, "__cxa_allocate_exception"));
  place_of_last_throw = innermost_place();
  return real(size);
}

}  // namespace parpath
