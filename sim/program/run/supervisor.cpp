#include "sim/program/run/supervisor.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>

#include "platforms/text/words.hpp"
#include "sim/machine/engine.hpp"
#include "sim/protocol/frames.hpp"

namespace parpath {
namespace {

int opened(int file, const std::string& name) {
  if (file < 0) throw run_failed("cannot open {}: {}", name, std::strerror(errno));
  return file;
}

int file_in_memory() {
  return opened(memfd_create("parpath", MFD_CLOEXEC), "a file in memory");
}

int emptied_file(const std::filesystem::path& path) {
  return opened(open(path.c_str(), O_RDWR | O_CREAT | O_TRUNC | O_CLOEXEC, 0600), path);
}

std::string contents_of(int file) {
  return std::string(MappedFile(fmt::format("/proc/self/fd/{}", file)).text());
}

/// Gives 0 in the copy, which dies with this process.
pid_t forked() {
  const pid_t child = fork();
  if (child < 0) throw run_failed("cannot fork a process for the run: {}", std::strerror(errno));
  if (child != 0) return child;
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  std::signal(SIGTERM, SIG_DFL);
  return child;
}

int status_of(pid_t child) {
  int status = 0;
  waitpid(child, &status, 0);
  return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

/// Ends the run or the check, and all that either has started, when this process is asked to end.
void end_group_on_termination() {
  if (getpgrp() == getpid()) std::signal(SIGTERM, [](int /*signal*/) { kill(0, SIGKILL); });
}

/// Of a run that ended with no reply. Empty if the program ended it. The simulator's last words are
/// taken from `errors`.
std::string cause_of_breakdown(int status, std::string& errors) {
  if (const std::size_t own = errors.rfind(worker_error_prefix);
      own != std::string::npos && status == static_cast<int>(ExitStatus::run_failed)) {
    std::string cause(trim(errors.substr(own + std::strlen(worker_error_prefix))));
    errors.erase(own);
    return cause;
  }
  for (const int signal : {SIGKILL, SIGTERM, SIGINT, SIGHUP, SIGXCPU, SIGXFSZ}) {
    if (status != 128 + signal) continue;
    return fmt::format("its process was ended from outside, by signal {} ({}){}", signal,
                       strsignal(signal),
                       signal == SIGKILL ? "; Linux does that when memory runs out" : "");
  }
  return "";
}

}  // namespace

void enter_surroundings(const ProgramJob& job) {
  std::filesystem::current_path(job.directory);
  const std::string input = job.input.empty() ? "/dev/null" : job.input;
  dup2(opened(open(input.c_str(), O_RDONLY | O_CLOEXEC), input), STDIN_FILENO);
}

Supervisor::Supervisor(const ProgramJob& job, const JobFolder& folder)
    : job_(job), folder_(folder), reply_file_(file_in_memory()) {
  end_group_on_termination();
}

Request Supervisor::fork_for_each_request() {
  while (const auto frame = receive_frame(STDIN_FILENO)) {
    auto request = Unpacker(*frame).get_any<Request>();
    // The program shows these files as they grow.
    const bool is_watched = request.options.in_full;
    output_file_ = is_watched ? emptied_file(folder_.program_output()) : file_in_memory();
    error_file_ = is_watched ? emptied_file(folder_.program_errors()) : file_in_memory();
    const pid_t child = forked();
    if (child == 0) {
      dup2(output_file_, STDOUT_FILENO);
      dup2(error_file_, STDERR_FILENO);
      std::setvbuf(stdout, nullptr, is_watched ? _IOLBF : _IOFBF, 0);
      return request;
    }
    Reply reply = reply_after(status_of(child));
    if (is_watched) require_whole_output(reply);
    const Failure failure = reply.observation.failure;
    if (!job_.check.empty() && (failure == Failure::none || failure == Failure::unreceived_message))
      check_output(reply);
    send_frame(STDIN_FILENO, packed(reply).bytes());
    for (const int file : {output_file_, error_file_, std::exchange(reply_file_, file_in_memory())})
      close(file);
  }
  end_process(ExitStatus::done);
}

void Supervisor::hand_over(const Reply& reply) const {
  const Packer out = packed(reply);
  for (Bytes rest = out.bytes(); !rest.empty();) {
    const ssize_t written = write(reply_file_, rest.data(), rest.size());
    if (written <= 0) {
      std::fprintf(stderr, "%sits result cannot be kept: %s\n", worker_error_prefix,
                   std::strerror(errno));
      end_process(ExitStatus::run_failed);
    }
    rest = rest.subspan(written);
  }
}

Reply Supervisor::reply_after(int status) const {
  const std::string packed_reply = contents_of(reply_file_);
  std::string errors = contents_of(error_file_);
  Reply reply;
  if (status == 0 && !packed_reply.empty()) {
    reply = Unpacker(std::as_bytes(std::span(packed_reply))).get_any<Reply>();
  } else {
    reply.program.breakdown = cause_of_breakdown(status, errors);
    reply.observation.failure = Failure::crash;
    reply.observation.remark =
        status > 128
            ? fmt::format("was ended by signal {} ({})", status - 128, strsignal(status - 128))
            : fmt::format("ended the whole process with status {}", status);
    reply.observation.final_states.resize(job_.rank_count);
  }
  reply.program.output = contents_of(output_file_);
  reply.program.errors = std::move(errors);
  return reply;
}

// A program need not notice that its writes fail, so this tries whether one more block would fit.
void Supervisor::require_whole_output(Reply& reply) const {
  const std::array<char, 4096> block{};
  const std::filesystem::path path = folder_.root() / "room";
  const int file = open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
  const bool is_full = file < 0 || write(file, block.data(), block.size()) < 0;
  const int cause = is_full ? errno : ENOSPC;
  close(file);
  unlink(path.c_str());
  if (!is_full && !reply.program.has_lost_output) return;
  reply.program.breakdown =
      fmt::format("the program's output cannot be kept in {}: {}; set TMPDIR to a folder with room",
                  folder_.root().parent_path().string(), std::strerror(cause));
}

void Supervisor::check_output(Reply& reply) const {
  constexpr std::size_t most_letters = 2000;
  const int said = file_in_memory();
  const pid_t child = forked();
  if (child == 0) {
    lseek(output_file_, 0, SEEK_SET);
    dup2(output_file_, STDIN_FILENO);
    dup2(said, STDOUT_FILENO);
    dup2(said, STDERR_FILENO);
    if (chdir(job_.directory.c_str()) == 0)
      execl("/bin/sh", "sh", "-c", job_.check.c_str(), nullptr);
    std::_Exit(127);
  }
  const int status = status_of(child);
  const std::string words(trim(contents_of(said).substr(0, most_letters)));
  close(said);
  if (status == 126 || status == 127)
    reply.program.refusal = fmt::format("--check cannot be run: {}", words);
  if (status == 0) return;
  reply.observation.failure = Failure::wrong_answer;
  reply.observation.remark = fmt::format("--check ended with status {}{}", status,
                                         words.empty() ? "" : ", and said:\n" + words);
}

}  // namespace parpath
