#include "scenarios/support/spawn.hpp"

#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>

#include "algorithms/support/errors.hpp"

namespace parpath {

void Descriptor::close() {
  if (is_open()) ::close(std::exchange(number_, -1));
}

std::pair<Descriptor, Descriptor> make_channel() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw run_failed("cannot open a channel to a worker: {}", std::strerror(errno));
  }
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

pid_t spawn(std::vector<std::string> command, Streams streams) {
  std::vector<char*> argv;
  argv.reserve(command.size() + 1);
  for (std::string& word : command) argv.push_back(word.data());
  argv.push_back(nullptr);

  std::fflush(nullptr);
  const pid_t child = fork();
  if (child < 0) throw run_failed("cannot start {}: {}", command[0], std::strerror(errno));
  if (child > 0) return child;

  prctl(PR_SET_PDEATHSIG, SIGTERM);
  // Out of the terminal's reach: mpirun, signalled twice, leaves without cleaning up.
  if (streams.out >= 0) setpgid(0, 0);
  if (streams.in >= 0) dup2(streams.in, STDIN_FILENO);
  if (streams.out >= 0) dup2(streams.out, STDOUT_FILENO);
  if (streams.err >= 0) dup2(streams.err, STDERR_FILENO);
  execvp(argv[0], argv.data());
  std::fprintf(stderr, "cannot start %s: %s\n", argv[0], std::strerror(errno));
  _exit(not_started);
}

void run_under_gdb(std::vector<std::string> command) {
  command.insert(command.begin(), {"gdb", "-quiet", "-ex", "run", "-ex", "backtrace", "--args"});
  if (wait_for_exit(spawn(command, {})) == not_started)
    throw run_failed("--gdb needs gdb: apt-get install gdb");
}

int wait_for_exit(pid_t child) {
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

}  // namespace parpath
