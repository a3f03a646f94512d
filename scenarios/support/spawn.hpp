#pragma once

#include <sys/types.h>

#include <string>
#include <utility>
#include <vector>

namespace parpath {

/// A file descriptor that closes itself.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() { close(); }

  int number() const { return number_; }
  bool is_open() const { return number_ >= 0; }
  void close();

 private:
  int number_;
};

/// Two connected stream sockets.
std::pair<Descriptor, Descriptor> make_channel();

/// Descriptors for a child's standard streams. With none given, it shares this process's terminal.
struct Streams {
  int in = -1;
  int out = -1;
  int err = -1;
};

/// The status of a command that could not be started.
constexpr int not_started = 127;

/// Starts a command, with no shell between. It is ended if this process dies.
pid_t spawn(std::vector<std::string> command, Streams streams);

/// Its exit status, or 128 + the signal that ended it.
int wait_for_exit(pid_t child);

/// On this process's terminal, until the user leaves gdb.
void run_under_gdb(std::vector<std::string> command);

}  // namespace parpath
