// The C library's clocks, sleeps, exit and standard streams. These come before the library's own,
// and give a rank that runs its program the simulated time. All other callers get the real
// function.
#include <dlfcn.h>
#include <pthread.h>
#include <sys/time.h>
#include <unistd.h>

#include <ctime>

#include "algorithms/support/random.hpp"
#include "sim/program/run/execution.hpp"

namespace parpath {
namespace {

/// Calendar clocks begin in 2001, so that a program that seeds with the time repeats.
constexpr std::chrono::seconds calendar_start(1'000'000'000);

/// A coarse clock shows the same for a long while, and a loop that watches it is no mere wait.
Time time_shown_to(Process& process) {
  process.polling_loop.forget();
  return process.read_clock();
}

timespec as_timespec(Time time) {
  return {time / std::chrono::seconds(1), (time % std::chrono::seconds(1)).count()};
}

/// The library changes the list in place, or moves it to memory that it reuses.
int change_environment(const std::function<int()>& change) {
  Process* process = Process::in_program();
  if (process != nullptr) process->libc.copy_environment();
  const int status = change();
  if (process != nullptr) process->libc.copy_environment();
  return status;
}

int sleep_in(Process& process, Time time) {
  process.sleep_for(time);
  return 0;
}

}  // namespace
}  // namespace parpath

using namespace parpath;

#define PARPATH_REAL(function) reinterpret_cast<decltype(&(function))>(dlsym(RTLD_NEXT, #function))

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
extern "C" {

int clock_gettime(clockid_t clock, timespec* time) noexcept {
  Process* process = Process::in_program();
  // SMPI reads the thread's clock in each of its calls, and never uses the result here.
  if (clock == CLOCK_THREAD_CPUTIME_ID &&
      (process == nullptr || process->place_of(__builtin_return_address(0)) == 0)) {
    *time = {};
    return 0;
  }
  static const auto real = PARPATH_REAL(clock_gettime);
  if (process == nullptr) return real(clock, time);
  *time =
      as_timespec(time_shown_to(*process) + (clock == CLOCK_REALTIME ? calendar_start : Time{}));
  return 0;
}

int gettimeofday(timeval* time, void* /*zone*/) noexcept {
  timespec now{};
  clock_gettime(CLOCK_REALTIME, &now);
  *time = {now.tv_sec, now.tv_nsec / 1000};
  return 0;
}

time_t time(time_t* also) noexcept {
  timespec now{};
  clock_gettime(CLOCK_REALTIME, &now);
  return also == nullptr ? now.tv_sec : *also = now.tv_sec;
}

clock_t clock() noexcept {
  timespec now{};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return now.tv_sec * CLOCKS_PER_SEC + now.tv_nsec / (1'000'000'000 / CLOCKS_PER_SEC);
}

int nanosleep(const timespec* time, timespec* left) {
  Process* process = Process::in_program();
  if (process == nullptr) return PARPATH_REAL(nanosleep)(time, left);
  return sleep_in(*process, std::chrono::seconds(std::min<time_t>(time->tv_sec, INT32_MAX)) +
                                Time(time->tv_nsec));
}

int usleep(useconds_t microseconds) {
  const timespec time = as_timespec(std::chrono::microseconds(microseconds));
  return nanosleep(&time, nullptr);
}

unsigned sleep(unsigned seconds) {
  const timespec time{seconds, 0};
  nanosleep(&time, nullptr);
  return 0;
}

// Above the numbers that Linux gives out, so that no real process is signalled by mistake.
pid_t getpid() noexcept {
  static const auto real = PARPATH_REAL(getpid);
  return Process::in_program() != nullptr ? (1 << 22) + 1 + Process::in_program()->rank : real();
}

void exit(int status) noexcept {
  if (Process* process = Process::in_program()) process->exit(status);
  PARPATH_REAL(exit)(status);
  std::_Exit(status);
}

int pthread_create(pthread_t* thread, const pthread_attr_t* attributes, void* (*start)(void*),
                   void* argument) noexcept {
  if (Process* process = Process::in_program()) {
    process->execution.refuse("parpath cannot simulate threads within a rank (pthread_create)",
                              process->place_of(__builtin_return_address(0)));
  }
  return PARPATH_REAL(pthread_create)(thread, attributes, start, argument);
}

std::FILE* freopen(const char* path, const char* mode, std::FILE* stream) {
  Process* process = Process::in_program();
  if (process == nullptr || !LibcState::is_standard(stream))
    return PARPATH_REAL(freopen)(path, mode, stream);
  std::FILE* file = path == nullptr ? stream : std::fopen(path, mode);
  if (file != nullptr) process->libc.replace(stream, file);
  return file;
}

int fclose(std::FILE* stream) {
  static const auto real = PARPATH_REAL(fclose);
  if (Process::in_program() == nullptr || !LibcState::is_standard(stream)) return real(stream);
  const int status = std::fflush(stream);
  Process::in_program()->libc.replace(stream, std::fopen("/dev/null", "r+e"));
  return status;
}

int chdir(const char* path) noexcept {
  static const auto real = PARPATH_REAL(chdir);
  const int status = real(path);
  if (status == 0 && Process::in_program() != nullptr)
    Process::in_program()->libc.on_changed_folder();
  return status;
}

int setenv(const char* name, const char* value, int overwrites) noexcept {
  return change_environment([&] { return PARPATH_REAL(setenv)(name, value, overwrites); });
}

int unsetenv(const char* name) noexcept {
  return change_environment([&] { return PARPATH_REAL(unsetenv)(name); });
}

int putenv(char* entry) noexcept {
  return change_environment([&] { return PARPATH_REAL(putenv)(entry); });
}

/// For a thread_local object, whose thread is here the rank.
int at_thread_exit(void (*destroy)(void*), void* object,
                   void* library) __asm__("__cxa_thread_atexit");
int at_thread_exit(void (*destroy)(void*), void* object, void* library) {
  Process* process = Process::in_program();
  // A shared library's object is one for all ranks.
  if (process == nullptr || process->place_of(__builtin_return_address(0)) == 0)
    return reinterpret_cast<decltype(&at_thread_exit)>(dlsym(RTLD_NEXT, "__cxa_thread_atexit"))(
        destroy, object, library);
  process->thread_local_destructors.emplace_back(destroy, object);
  return 0;
}

/// std::ios::sync_with_stdio, which would take the streams of all ranks off their files.
bool keep_streams_in_sync(bool /*sync*/) __asm__("_ZNSt8ios_base15sync_with_stdioEb");
bool keep_streams_in_sync(bool /*sync*/) {
  return true;
}

/// What std::random_device gives.
unsigned next_from_random_device() __asm__("_ZNSt13random_device9_M_getvalEv");
unsigned next_from_random_device() {
  static std::map<Rank, std::uint64_t> draws;
  const Rank rank = Process::in_program() != nullptr ? Process::in_program()->rank : any_rank;
  return static_cast<unsigned>(scramble(scramble(rank) + ++draws[rank]));
}
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
