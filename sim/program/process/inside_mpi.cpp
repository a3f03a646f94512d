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

void Process::enter(const Caller& caller) {
  is_in_program_ = false;
  polling_loop.forget();
  charge_work();
  begin_call(caller);
}

void Process::enter_poll(const Caller& caller, std::uint64_t registers) {
  is_in_program_ = false;
  poll_frame_ = static_cast<const std::byte*>(caller.frame);
  const bool spins = polling_loop.begin_poll(registers);
  spins ? meter.charge_as_idle_time() : charge_work();
  core.pay_for_crowding_now_and_then();
  begin_call(caller);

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

void Process::begin_call(const Caller& caller) {
  pass_time();
  position = {RankPosition::State::in_call,
              {caller.function, place_of(caller.return_address)},
              {},
              core.now()};
  if (stage != Stage::initialised)
    misuse(stage == Stage::finalised ? "MPI_Finalize came before" : "MPI_Init has not been called");
}

void Process::leave() {
  // Another rank can change a window's memory without any message.
  if (execution.window_count == 0) {
    polling_loop.end_call([this] {
      const auto [initialised, zeroed] = program_->globals();
      return std::array{Bytes(poll_frame_, stack_base_), initialised, zeroed};
    });
  }
  pass_time();
  if (!polling_loop.is_spinning())
    position = {RankPosition::State::computing, position.call, {}, core.now()};
  meter.set_alarm();
  is_in_program_ = true;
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
