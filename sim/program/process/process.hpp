#pragma once

#include <functional>
#include <optional>

#include "sim/program/meter/polling_loop.hpp"
#include "sim/program/mpi/communicators.hpp"
#include "sim/program/mpi/messenger.hpp"
#include "sim/program/process/libc_state.hpp"
#include "sim/program/process/loaded_program.hpp"

namespace parpath {

class Execution;

/// An MPI function, and where it will return to.
struct Caller {
  const char* function;
  const void* return_address;
  const void* frame = nullptr;
};

/// One rank of the user's program: its copy of the code, on a core and behind a port. As in a real
/// MPI, what arrives is dealt with only inside a call.
class Process {
 public:
  enum class Stage { before_init, initialised, finalised };

  Process(Execution& execution, Rank rank);

  /// The rank whose turn it is. Null between turns.
  static inline Process* running = nullptr;

  // Its life, in process.cpp.
  [[noreturn]] void run_program();
  [[noreturn]] void exit(int status);
  void sleep_for(Time time);
  Time read_clock();
  ProgramRank report();

  /// Lets the other ranks come as far as this one.
  void catch_up();

  /// Nothing is on its way to it, and without that it will never get further.
  bool is_stuck() const;

  bool is_in_program() const { return is_in_program_; }
  bool is_finished() const { return position.state == RankPosition::State::finished; }

  CodePlace place_of(const void* address) const {
    return program_ ? program_->place_of(address) : 0;
  }

  // Its time inside MPI, in inside_mpi.cpp. Each call that can take time lies between one of the
  // first two and the third.
  void enter(const Caller& caller);
  void enter_poll(const Caller& caller, std::uint64_t registers);
  void leave();

  /// Deals with all that has arrived by now.
  void progress();

  /// Deals with one arrival after another, idle in between.
  void wait_until(const std::function<bool()>& is_done);

  /// `action` is run by this rank, in its first call from then on.
  void post(Time due, std::function<void()> action);

  /// Of data within MPI, in pieces that each take at least a cache line.
  void pay_for_copy(std::size_t bytes, std::size_t pieces = 1);

  /// For a call in which SMPI itself sends messages.
  void inside_smpi(const std::function<void()>& call);

  Execution& execution;
  const Rank rank;
  Port& port;
  Core core;
  WorkMeter meter;
  PollingLoop polling_loop;
  Messenger messenger{*this};
  Communicators communicators;
  RankPosition position;
  Stage stage = Stage::before_init;
  LibcState libc{rank == 0};

 private:
  void charge_work();
  void on_alarm();
  void pass_time();
  void begin_call(const Caller& caller);
  void take_first_arrival();

  std::optional<LoadedProgram> program_;
  bool is_in_program_ = false;
  const std::byte* stack_base_ = nullptr;
  const std::byte* poll_frame_ = nullptr;  ///< of the program's part of the stack, at its last poll
  std::optional<RankPosition> snapshot_;
};

/// The time that a rank spends in one MPI call.
class MpiCall {
 public:
  explicit MpiCall(const Caller& caller) { process.enter(caller); }
  MpiCall(const MpiCall&) = delete;
  MpiCall& operator=(const MpiCall&) = delete;
  ~MpiCall() { process.leave(); }

  Process& process = *Process::running;
};

#define PARPATH_CALLER \
  (::parpath::Caller{__func__, __builtin_return_address(0), __builtin_frame_address(0)})

}  // namespace parpath
