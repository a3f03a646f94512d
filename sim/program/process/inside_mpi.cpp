// A rank's time inside MPI calls: their accounts, and its progress on what has arrived.
#include "sim/program/process/process.hpp"
#include "sim/program/run/execution.hpp"

namespace parpath {
namespace {

struct Notice final : Arrival {
  explicit Notice(std::function<void()> what) : action(std::move(what)) {}

  void happen(Process& /*process*/) override { action(); }

  std::function<void()> action;
};

}  // namespace

void Process::begin_call(const Caller& caller) {
  is_in_program_ = false;
  caller_ = caller;
}

void Process::end_call() {
  subject.reset();
  is_in_program_ = true;
}

void Process::enter() {
  polling_loop.forget();
  charge_work();
  take_position();
}

void Process::enter_poll(std::uint64_t registers) {
  const bool spins = polling_loop.begin_poll(registers);
  spins ? meter.charge_as_idle_time() : charge_work();
  core.pay_for_crowding_now_and_then();
  take_position();

  const Time price = std::max(core.poll_price(), Time(1));
  if (spins) {
    position.state = RankPosition::State::polling;
    position.since = polling_loop.spinning_since();
    core.clock.idle_for(price);
  } else {
    core.clock.communicate_for(price);
  }
  progress();
}

void Process::take_position() {
  pass_time();
  position = {RankPosition::State::in_call, present_call(), {}, core.now()};
}

// A local call needs nothing that MPI_Init makes, so the run can go on after one.
void Process::require_initialised(bool can_go_on) {
  if (stage == Stage::initialised) return;
  const bool is_late = stage == Stage::finalised;
  if (!can_go_on)
    crash_by(
        {MPI_ERR_OTHER, is_late ? "MPI_Finalize came before" : "MPI_Init has not been called"});
  report_misuse("MPI may be used only between MPI_Init and MPI_Finalize",
                is_late ? Misuse::Step{rank, position.call, "ends MPI"} : Misuse::Step(),
                own_step(is_late ? "comes after it" : "comes before MPI_Init"));
}

void Process::leave() {
  // Another rank can change a window's memory without any message.
  if (execution.window_count == 0) polling_loop.end_call(*this);
  pass_time();
  if (!polling_loop.is_spinning())
    position = {RankPosition::State::computing, position.call, {}, core.now()};
  meter.set_alarm();
}

void Process::call_back(const std::function<void()>& function) {
  const Caller outer_caller = caller_;
  const RankPosition outer_position = position;
  const std::shared_ptr<MpiObject> outer_subject = std::exchange(subject, nullptr);
  is_in_program_ = true;
  function();
  is_in_program_ = false;
  caller_ = outer_caller;
  position = outer_position;
  subject = outer_subject;
}

void Process::call_back_or_fail(const char* name, const std::function<int()>& function) {
  int code = MPI_SUCCESS;
  call_back([&] { code = function(); });
  if (code != MPI_SUCCESS) fail(code, "{} gave the error code {}", name, code);
}

void Process::crash_by(const MpiError& error) {
  const CallSite call = present_call();
  execution.crash(fmt::format("made an error in {}: {}", call.name.data(), error.cause),
                  call.place);
}

void Process::refuse_call(const std::string& how) {
  const CallSite call = present_call();
  execution.refuse(
      fmt::format("parpath cannot simulate {}{}{}", call.name.data(), how.empty() ? "" : " ", how),
      call.place);
}

void Process::progress() {
  const Time now = core.now();
  port.poll(now);
  messenger.resume_collectives();
  while (port.poll(now)) take_first_arrival();
}

void Process::wait_until(const std::function<bool()>& is_done) {
  messenger.resume_collectives();
  while (!is_done()) {
    port.wait(core);
    take_first_arrival();
  }
}

void Process::take_first_arrival() {
  const IncomingPointer arrival = port.take_first(core);
  polling_loop.on_arrival();
  static_cast<Arrival&>(*arrival).happen(*this);
  messenger.resume_collectives();
}

void Process::post(Time due, std::function<void()> action) {
  port.post(due, std::make_shared<Notice>(std::move(action)));
}

bool Process::make_sure() {
  if (!mpi.requests.doubts_survey()) return polling_loop.make_sure();
  post(execution.world.scheduler.now(), [] {});
  return true;
}

void Process::pay_for_copy(std::size_t bytes, std::size_t pieces) {
  constexpr std::size_t line_bytes = 64;
  core.pay_for_copy(std::max(bytes, line_bytes * pieces));
}

void Process::inside_smpi(const std::function<void()>& call) {
  core.pay_for_crowding();
  catch_up();
  execution.give_way(call);
  core.clock.communicate_for(std::max(Time{}, execution.world.scheduler.now() - core.now()));
}

}  // namespace parpath
