#include "sim/kernel/simulation.hpp"

#include <simgrid/s4u/Actor.hpp>
#include <simgrid/s4u/Barrier.hpp>
#include <simgrid/s4u/Mailbox.hpp>

namespace parpath {
namespace {

namespace s4u = simgrid::s4u;

struct Running {
  const Simulation* simulation = nullptr;
  s4u::BarrierPtr barrier;
  Rank ranks_done = 0;
} running;

// By default a message does not travel until its receive is posted. SMPI's own cure, the setting
// smpi/async-small-thresh, locks a mutex at both ends of each message, which doubles its cost to
// simulate. A mailbox with a permanent receiver gives the same times without that.
void send_eagerly_to_this_rank() {
  const auto name = fmt::format("SMPI-{}", s4u::this_actor::get_pid());
  s4u::Mailbox::by_name(name)->set_receiver(s4u::Actor::self());
}

/// Takes from SMPI what a run has left unread.
class Discarder final : public Carrier {
 public:
  explicit Discarder(MpiEndpoint& mpi) : mpi_(mpi) {}

  void start_flow(const TransferPointer& /*transfer*/) override {}
  void await_flow(Transfer& transfer) override { mpi_.wait(transfer.from); }

 private:
  MpiEndpoint& mpi_;
};

// Starting afresh in a new process would take as long as a small run itself.
void clear_up_for_next_run(World& world, MpiEndpoint& mpi) {
  running.barrier->wait();
  Discarder discarder(mpi);
  world.port(mpi.rank()).drain(discarder);
  running.barrier->wait();
  if (mpi.rank() == 0) {
    running.ranks_done = 0;
    world.scheduler.begin_next_run();
    running.simulation->begin_run(world);
  }
  running.barrier->wait();
  world.scheduler.await_start();
}

void run_rank(World& world) {
  // Well short of where SimGrid's clock would lose any precision that could matter.
  constexpr auto longest_life = std::chrono::seconds(60);
  const Simulation& simulation = *running.simulation;
  if (!running.barrier) running.barrier = s4u::Barrier::create(simulation.rank_count);
  send_eagerly_to_this_rank();
  MpiEndpoint mpi;
  while (true) {
    simulation.run_rank(world, mpi);
    if (++running.ranks_done == mpi.rank_count()) {
      const bool goes_on = simulation.on_standstill(world);
      if (!goes_on || world.scheduler.age() > longest_life) end_process(ExitStatus::done);
    }
    clear_up_for_next_run(world, mpi);
  }
}

}  // namespace

void simulate(const Simulation& simulation) {
  running.simulation = &simulation;
  Engine engine{simulation.platform, simulation.rank_count, simulation.style,
                simulation.alterations, simulation.working_set_bytes};
  engine.on_platform_loaded = [&](World& world) {
    simulation.on_platform_loaded(world);
    simulation.begin_run(world);
  };
  engine.run_rank = run_rank;
  engine.on_deadlock = simulation.on_standstill;
  run_engine(engine);
}

}  // namespace parpath
