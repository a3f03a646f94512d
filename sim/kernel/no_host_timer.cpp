// SMPI reads the thread's processor clock on entering and on leaving every MPI call, even when told
// to charge no host time. That is a real system call, and a third of a simulation's own time.
// This program's clock_gettime comes before the C library's, and answers that one clock itself.
#include <dlfcn.h>

#include <ctime>

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
extern "C" int clock_gettime(clockid_t clock, timespec* time) noexcept {
  if (clock == CLOCK_THREAD_CPUTIME_ID) {
    *time = {};
    return 0;
  }
  static const auto library_version =
      reinterpret_cast<decltype(&clock_gettime)>(dlsym(RTLD_NEXT, "clock_gettime"));
  return library_version(clock, time);
}
