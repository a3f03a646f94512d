#pragma once

#include <functional>
#include <optional>
#include <simgrid/s4u/Semaphore.hpp>

#include "sim/machine/disturbances.hpp"
#include "sim/machine/host_costs.hpp"
#include "sim/program/communicators.hpp"
#include "sim/program/image.hpp"
#include "sim/program/matcher.hpp"
#include "sim/program/shared_libc.hpp"
#include "sim/program/spin_detector.hpp"

namespace parpath {

class Execution;

/// An MPI function, and where it will return to.
struct Caller {
  const char* function;
  const void* return_address;
  const void* frame = nullptr;
};

/// One rank of the user's program: its code, its clock, and what is on its way to it.
///
/// Its clock runs ahead of SimGrid's while it computes. It lets the other ranks catch up before it
/// sends or looks for a message. As in a real MPI, what arrives is dealt with only inside a call.
class Process {
 public:
  Process(Execution& execution, Rank rank);

  /// The rank whose turn it is. Null between turns.
  static inline Process* running = nullptr;

  [[noreturn]] void run_program();
  [[noreturn]] void exit(int status);

  // Each MPI call that can take time lies between one of the first two and the last.
  void enter(const Caller& caller);
  void enter_poll(const Caller& caller, std::uint64_t registers);
  void leave();

  /// Deals with all that has arrived by now.
  void progress();

  /// Deals with one arrival after another, idle in between.
  void wait_until(const std::function<bool()>& is_done);

  /// A loop of polls ends when one of them completes something.
  void on_completion();

  void catch_up();
  void sleep_for(Time time);
  Time read_clock();

  /// Of data within MPI, in pieces that each take at least a cache line.
  void pay_for_copy(std::size_t bytes, std::size_t pieces = 1);

  /// For a call in which SMPI itself sends messages.
  void inside_smpi(const std::function<void()>& call);

  /// `action` is run by this rank, in its first call from then on.
  void post(Time due, std::function<void()> action);

  /// Wakes it, if it has fallen asleep in a loop of polls that may yet end by itself.
  bool make_sure_of_spin();

  /// Nothing is on its way to it, and without that it will never get further.
  bool is_stuck() const;

  ProgramRank report();

  bool is_in_program() const { return is_in_program_; }
  bool is_finished() const { return position.state == RankPosition::State::finished; }
  CodePlace place_of(const void* address) const { return image_ ? image_->place_of(address) : 0; }

  enum class Stage { before_init, initialised, finalised };

  Execution& execution;
  const Rank rank;
  const HostCosts& costs;
  const Disturbances disturbances;

 private:
  WorkCounts no_kernel_work_;

 public:
  WorkClock clock;
  Matcher matcher{*this};
  Communicators communicators;
  RankPosition position;
  Stage stage = Stage::before_init;
  SharedLibc libc{rank == 0};

 private:
  struct Arrival {
    Time due;
    std::uint64_t serial;
    std::function<void()> action;
  };

  using Poll = SpinDetector::Poll;

  void count_work(bool is_idling);
  void begin_call(const Caller& caller);
  void end_poll(const Poll& poll);
  void forget_spin();
  std::uint64_t hash_variables() const;
  void skip_rounds(Time round);
  void pass_time();
  void on_alarm();

  Time first_due() const { return arrivals_.empty() ? Time::max() : arrivals_.front().due; }
  void take_first_arrival();
  bool await_arrival();
  void sleep_until_rung(Time rung_for_sooner_than, Time at_the_latest);
  void ring();

  template <class Action>
  void yielding(const Action& action);

  std::optional<Image> image_;
  Meter unloaded_meter_{};
  Meter* meter_ = &unloaded_meter_;
  Meter counted_{};  ///< as far as the clock has been charged
  bool is_in_program_ = false;
  const std::byte* stack_base_ = nullptr;
  const std::byte* poll_frame_ = nullptr;  ///< of the program's part of the stack, at its last poll
  std::optional<RankPosition> snapshot_;

  std::vector<Arrival> arrivals_;  ///< a heap
  std::uint64_t arrival_count_ = 0;
  simgrid::s4u::SemaphorePtr bell_;
  Time asleep_until_ = Time::min();  ///< when it will look again by itself

  SpinDetector spin_;
  std::optional<Poll> poll_;
  Time spinning_since_{};
  std::uint64_t blocks_at_poll_ = 0;
  bool must_make_sure_ = false;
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
