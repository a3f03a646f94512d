#pragma once

#include <functional>
#include <optional>

#include "sim/program/meter/polling_loop.hpp"
#include "sim/program/mpi/library.hpp"
#include "sim/program/process/libc_state.hpp"
#include "sim/program/process/loaded_program.hpp"
#include "sim/program/process/program_heap.hpp"

namespace parpath {

class Execution;

/// An MPI function, and where it will return to.
struct Caller {
  const char* function = "";
  const void* return_address = nullptr;
  const void* frame = nullptr;
};

/// One rank of the user's program: its copy of the code, on a core and behind a port. As in a real
/// MPI, what arrives is dealt with only inside a call.
class Process final : private ProgramState {
 public:
  enum class Stage { before_init, initialised, finalised };

  Process(Execution& execution, Rank rank);

  /// The rank whose turn it is. Null between turns.
  static inline Process* running = nullptr;

  /// The same, if it runs its program and not the simulator's code.
  static Process* in_program() {
    return running != nullptr && running->is_in_program_ ? running : nullptr;
  }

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

  bool has_first_handles() const { return program_ && program_->startup() == nullptr; }
  int thread_level() const;
  bool is_in_program() const { return is_in_program_; }
  bool is_finished() const { return position.state == RankPosition::State::finished; }

  CodePlace place_of(const void* address) const {
    return program_ ? program_->place_of(address) : 0;
  }

  // Its time inside MPI, in inside_mpi.cpp. Each call lies between these two.
  void begin_call(const Caller& caller);
  void end_call();

  // Within them, one that can take time lies between one of the first two and the third.
  void enter();
  void enter_poll(std::uint64_t registers);
  void leave();

  /// That it is in, or else its last.
  CallSite present_call() const { return {caller_.function, place_of(caller_.return_address)}; }

  void require_initialised(bool can_go_on);

  /// Runs one of the program's own functions, which may call MPI in its turn.
  void call_back(const std::function<void()>& function);

  /// The same, for one that gives an error code.
  void call_back_or_fail(const char* name, const std::function<int()>& function);

  /// As MPI's default error handler does.
  [[noreturn]] void crash_by(const MpiError& error);
  [[noreturn]] void refuse_call(const std::string& how = {});

  /// At a standstill: wakes it, if it may yet get further by itself.
  bool make_sure();

  /// Deals with all that has arrived by now.
  void progress();

  /// Deals with one arrival after another, idle in between.
  void wait_until(const std::function<bool()>& is_done);

  /// `action` is run by this rank, in its first call from then on.
  void post(Time due, std::function<void()> action);

  /// Of data within MPI, in pieces that each take at least a cache line.
  void pay_for_copy(std::size_t bytes, std::size_t pieces = 1);

  /// For a stored replay, in which SMPI itself sends messages.
  void inside_smpi(const std::function<void()>& call);

  Execution& execution;
  const Rank rank;
  Port& port;
  Core core;
  WorkMeter meter;
  PollingLoop polling_loop;
  Messenger messenger{*this};
  std::array<BufferWatch::Index, 2> watched_buffers;  ///< by their Use
  MpiLibrary mpi;
  std::shared_ptr<MpiObject> subject;  ///< of the present call
  ProgramHeap heap;
  std::vector<std::pair<void (*)(void*), void*>> thread_local_destructors;  ///< and their objects
  RankPosition position;
  Stage stage = Stage::before_init;
  LibcState libc{rank == 0};

 private:
  void charge_work();
  void on_alarm();
  void pass_time();
  void take_position();
  void take_first_arrival();

  // In program_state.cpp.
  std::uint64_t sampled_hash() const override;
  std::uint64_t whole_hash() const override;
  std::uint64_t memory_bytes() const override;
  void watch_surroundings() override;
  bool has_used_surroundings() override;
  Bytes stack() const { return {static_cast<const std::byte*>(caller_.frame), stack_base_}; }

  std::optional<LoadedProgram> program_;
  bool is_in_program_ = false;
  const std::byte* stack_base_ = nullptr;
  Caller caller_;
  std::optional<RankPosition> snapshot_;
};

}  // namespace parpath
