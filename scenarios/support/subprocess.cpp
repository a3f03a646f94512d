#include "scenarios/support/subprocess.hpp"

#include <poll.h>
#include <unistd.h>

#include <array>
#include <optional>

#include "scenarios/support/interruption.hpp"
#include "scenarios/support/spawn.hpp"
#include "scenarios/support/stopwatch.hpp"

namespace parpath {
namespace {

/// For a command to clean up after itself. A stuck mpirun never does.
constexpr double patience_s = 5;

void read_some(Descriptor& from, std::string& text) {
  std::array<char, 65536> buffer;
  const ssize_t got = read(from.number(), buffer.data(), buffer.size());
  if (got > 0) text.append(buffer.data(), got);
  if (got == 0) from.close();
}

}  // namespace

ProcessResult run_process(const std::vector<std::string>& command,
                          const std::function<void()>& tick) {
  throw_if_interrupted();
  auto [out, childs_out] = make_channel();
  auto [err, childs_err] = make_channel();
  const pid_t child = spawn(command, {-1, childs_out.number(), childs_err.number()});
  childs_out.close();
  childs_err.close();

  ProcessResult result;
  std::exception_ptr failure;
  std::optional<Stopwatch> since_told_to_stop;
  while (out.is_open() || err.is_open()) {
    try {
      if (tick && !failure && !since_told_to_stop) tick();
    } catch (...) {
      failure = std::current_exception();
    }
    if ((failure || was_interrupted()) && !since_told_to_stop && kill(child, SIGTERM) == 0)
      since_told_to_stop.emplace();
    if (since_told_to_stop && since_told_to_stop->seconds() > patience_s) {
      kill(-child, SIGKILL);
      break;
    }
    std::array<pollfd, 2> streams{{{out.number(), POLLIN, 0}, {err.number(), POLLIN, 0}}};
    poll(streams.data(), streams.size(), 100);
    if (streams[0].revents != 0) read_some(out, result.out);
    if (streams[1].revents != 0) read_some(err, result.err);
  }
  result.status = wait_for_exit(child);
  throw_if_interrupted();
  if (failure) std::rethrow_exception(failure);
  return result;
}

}  // namespace parpath
