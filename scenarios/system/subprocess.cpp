#include "scenarios/system/subprocess.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>

#include "algorithms/support/errors.hpp"
#include "scenarios/system/interruption.hpp"

namespace parpath {
namespace {

class Pipe {
 public:
  Pipe() {
    if (pipe2(ends_.data(), O_CLOEXEC) != 0) throw run_failed("pipe: {}", std::strerror(errno));
  }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe() {
    close_end(0);
    close_end(1);
  }

  int read_end() const { return ends_[0]; }
  int write_end() const { return ends_[1]; }
  bool is_open() const { return read_end() >= 0; }
  void close_write_end() { close_end(1); }

  void append_to(std::string& text) {
    std::array<char, 65536> buffer;
    const ssize_t got = read(read_end(), buffer.data(), buffer.size());
    if (got > 0) text.append(buffer.data(), got);
    if (got == 0) close_end(0);
  }

 private:
  void close_end(int end) {
    if (ends_[end] >= 0) close(ends_[end]);
    ends_[end] = -1;
  }

  std::array<int, 2> ends_{-1, -1};
};

[[noreturn]] void become(std::vector<std::string> command, const Pipe& out, const Pipe& err) {
  std::vector<char*> argv;
  argv.reserve(command.size() + 1);
  for (std::string& word : command) argv.push_back(word.data());
  argv.push_back(nullptr);

  prctl(PR_SET_PDEATHSIG, SIGTERM);
  // Out of the terminal's reach: mpirun, signalled twice, leaves without cleaning up.
  setpgid(0, 0);
  dup2(out.write_end(), STDOUT_FILENO);
  dup2(err.write_end(), STDERR_FILENO);
  execvp(argv[0], argv.data());
  std::fprintf(stderr, "cannot start %s: %s\n", argv[0], std::strerror(errno));
  _exit(127);
}

}  // namespace

ProcessResult run_process(const std::vector<std::string>& command,
                          const std::function<void()>& tick) {
  throw_if_interrupted();
  Pipe out;
  Pipe err;
  const pid_t child = fork();
  if (child < 0) throw run_failed("cannot start {}: {}", command[0], std::strerror(errno));
  if (child == 0) become(command, out, err);
  out.close_write_end();
  err.close_write_end();

  ProcessResult result;
  for (bool told_to_stop = false; out.is_open() || err.is_open();) {
    std::array<pollfd, 2> pipes{{{out.read_end(), POLLIN, 0}, {err.read_end(), POLLIN, 0}}};
    poll(pipes.data(), pipes.size(), 100);
    if (pipes[0].revents != 0) out.append_to(result.out);
    if (pipes[1].revents != 0) err.append_to(result.err);
    if (was_interrupted() && !told_to_stop) told_to_stop = kill(child, SIGTERM) == 0;
    if (tick) tick();
  }

  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  throw_if_interrupted();
  result.status = WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
  return result;
}

}  // namespace parpath
