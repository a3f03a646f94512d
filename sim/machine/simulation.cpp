#include "sim/machine/simulation.hpp"

#include <smpi/smpi.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdlib>
#include <memory>
#include <simgrid/s4u/Actor.hpp>
#include <simgrid/s4u/Barrier.hpp>
#include <simgrid/s4u/Engine.hpp>
#include <simgrid/s4u/Mailbox.hpp>
#include <xbt/config.hpp>

#include "algorithms/job/job_folder.hpp"
#include "platforms/properties.hpp"

namespace parpath {
namespace {

namespace s4u = simgrid::s4u;

/// SMPI starts each rank in a function with no arguments, which finds the rest here.
struct Running {
  const Simulation* simulation = nullptr;
  std::unique_ptr<World> world;
  s4u::BarrierPtr barrier;
  Rank ranks_done = 0;
} running;

std::vector<std::string> smpi_arguments(const Simulation& simulation) {
  std::vector<std::string> arguments{"parpath-sim", simulation.platform, "--log=root.thresh:error",
                                     "--log=root.fmt:%m%n", "--log=no_loc"};
  const auto set = [&](std::string_view name, const auto& value) {
    arguments.push_back(fmt::format("--cfg={}:{}", name, value));
  };
  for (const auto& [name, value] : property::fixed_settings) set(name, value);
  for (const auto& [name, value] : property::unwanted_settings) set(name, value);
  set("smpi/async-small-thresh", 0);  // See send_eagerly_to_this_rank.
  set("smpi/np", simulation.rank_count);
  set("smpi/privatization", "no");
  set("contexts/nthreads", 1);
  set("contexts/stack-size", 128);  // KiB
  // A guard page takes a memory mapping of its own, and Linux allows a process 65,530.
  if (simulation.rank_count > 16384) set("contexts/guard-size", 0);
  return arguments;
}

std::string path_of_file_in_memory(const std::string& contents) {
  const int file = memfd_create("hostfile", MFD_CLOEXEC);
  if (file < 0 || write(file, contents.data(), contents.size()) != std::ssize(contents)) {
    throw run_failed("cannot hand SimGrid its list of hosts");
  }
  return fmt::format("/proc/self/fd/{}", file);
}

void place_ranks() {
  // SMPI's own defaults would double a small message's latency, whatever the file says.
  for (const char* factors : {"smpi/lat-factor", "smpi/bw-factor"}) {
    if (simgrid::config::is_default(factors)) simgrid::config::set_as_string(factors, "0:1");
  }
  s4u::Engine::get_instance()->seal_platform();
  const Simulation& simulation = *running.simulation;
  running.world = std::make_unique<World>(simulation.rank_count, simulation.style,
                                          simulation.working_set_bytes, simulation.alterations);
  const Hardware& hardware = running.world->hardware;
  simgrid::config::set_as_string("smpi/hostfile", path_of_file_in_memory(hardware.hostfile()));

  // The work clocks charge these, as they tell one host from two.
  for (const auto operation : {SmpiOperation::SEND, SmpiOperation::ISEND, SmpiOperation::RECV}) {
    smpi_register_op_cost_callback(operation, [](auto&&...) { return 0.0; });
  }
  simulation.on_platform_loaded(*running.world);
  simulation.begin_run(*running.world);
}

// By default a message does not travel until its receive is posted. SMPI's own cure, the setting
// smpi/async-small-thresh, locks a mutex at both ends of each message, which doubles its cost to
// simulate. A mailbox with a permanent receiver gives the same times without that.
void send_eagerly_to_this_rank() {
  const auto name = fmt::format("SMPI-{}", s4u::this_actor::get_pid());
  s4u::Mailbox::by_name(name)->set_receiver(s4u::Actor::self());
}

// Starting afresh in a new process would take as long as a small run itself.
void clear_up_for_next_run(World& world, MpiEndpoint& mpi) {
  running.barrier->wait();
  Inbox& inbox = world.inboxes[mpi.rank()];
  for (const auto& unread : inbox.parcels) {
    if (unread->carrier == Parcel::Carrier::smpi) mpi.wait(unread->envelope.name.from);
  }
  inbox = {};
  running.barrier->wait();
  if (mpi.rank() == 0) {
    running.ranks_done = 0;
    world.wires = {};
    world.epoch += world.engine_time() + std::chrono::milliseconds(1);
    running.simulation->begin_run(world);
  }
  running.barrier->wait();
  s4u::this_actor::sleep_until(world.engine_seconds({}));
}

void run_rank() {
  // Well short of where SimGrid's clock would lose any precision that could matter.
  constexpr auto longest_life = std::chrono::seconds(60);
  const Simulation& simulation = *running.simulation;
  World& world = *running.world;
  if (!running.barrier) running.barrier = s4u::Barrier::create(simulation.rank_count);
  send_eagerly_to_this_rank();
  MpiEndpoint mpi;
  while (true) {
    simulation.run_rank(world, mpi);
    if (++running.ranks_done == mpi.rank_count()) {
      const bool goes_on = simulation.on_standstill(world);
      if (!goes_on || world.epoch + world.engine_time() > longest_life)
        end_process(ExitStatus::done);
    }
    clear_up_for_next_run(world, mpi);
  }
}

}  // namespace

void end_process(ExitStatus status) {
  std::fflush(nullptr);
  std::_Exit(static_cast<int>(status));
}

void simulate(const Simulation& simulation) {
  running.simulation = &simulation;
  s4u::Engine::on_platform_created_cb(place_ranks);
  s4u::Engine::on_deadlock_cb([] {
    running.simulation->on_standstill(*running.world);
    end_process(ExitStatus::done);
  });

  std::vector<std::string> arguments = smpi_arguments(simulation);
  std::vector<char*> argv;
  argv.reserve(arguments.size() + 1);
  for (std::string& argument : arguments) argv.push_back(argument.data());
  argv.push_back(nullptr);
  try {
    // As smpirun does, but the empty name makes SMPI look for the ranks' code in this program.
    smpi_main("", static_cast<int>(arguments.size()), argv.data());
    throw run_failed("SimGrid stopped before the ranks had finished");
  } catch (...) {
    end_process(report_current_exception(worker_error_prefix));
  }
}

}  // namespace parpath

/// SMPI looks for this name, its Fortran entry point, before it looks for `main`.
extern "C" [[gnu::visibility("default")]] void user_main_() {
  try {
    parpath::run_rank();
  } catch (const std::exception&) {
    parpath::end_process(parpath::report_current_exception(parpath::worker_error_prefix));
  }
}
