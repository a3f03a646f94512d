#include "sim/machine/engine.hpp"

#include <smpi/smpi.h>
#include <sys/mman.h>
#include <unistd.h>

#include <malloc.h>
#include <cstdlib>
#include <memory>
#include <simgrid/s4u/Engine.hpp>
#include <xbt/config.hpp>

#include "algorithms/job/job_folder.hpp"
#include "platforms/properties.hpp"

namespace parpath {
namespace {

namespace s4u = simgrid::s4u;

// SMPI starts each rank in a function with no arguments, which finds the rest here.
const Engine* running_engine = nullptr;
std::unique_ptr<World> running_world;

// A guard page takes a memory mapping of its own, and Linux allows a process 65,530.
bool has_guard_pages(const Engine& engine) {
  return engine.rank_count <= 16384;
}

// Without guard pages SimGrid callocs each stack, which touches all of it unless it is freshly
// mapped.
void map_each_stack_afresh(const Engine& engine) {
  mallopt(M_MMAP_THRESHOLD, engine.stack_kib << 10);
  mallopt(M_MMAP_MAX, 4 * engine.rank_count);
  mallopt(M_TOP_PAD, engine.stack_kib << 8);
}

std::vector<std::string> smpi_arguments(const Engine& engine) {
  std::vector<std::string> arguments{"parpath-sim", engine.platform, "--log=root.thresh:error",
                                     "--log=root.fmt:%m%n", "--log=no_loc"};
  const auto set = [&](std::string_view name, const auto& value) {
    arguments.push_back(fmt::format("--cfg={}:{}", name, value));
  };
  for (const auto& [name, value] : property::fixed_settings) set(name, value);
  for (const auto& [name, value] : property::unwanted_settings) set(name, value);
  set("smpi/async-small-thresh", 0);  // See send_eagerly_to_this_rank.
  set("smpi/np", engine.rank_count);
  set("smpi/privatization", "no");
  set("contexts/nthreads", 1);
  set("contexts/stack-size", engine.stack_kib);
  if (!has_guard_pages(engine)) set("contexts/guard-size", 0);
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
  const Engine& engine = *running_engine;
  running_world = std::make_unique<World>(engine.rank_count, engine.style, engine.working_set_bytes,
                                          engine.alterations);
  const Hardware& hardware = running_world->hardware;
  simgrid::config::set_as_string("smpi/hostfile", path_of_file_in_memory(hardware.hostfile()));

  // The work clocks charge these, as they tell one host from two.
  for (const auto operation : {SmpiOperation::SEND, SmpiOperation::ISEND, SmpiOperation::RECV}) {
    smpi_register_op_cost_callback(operation, [](auto&&...) { return 0.0; });
  }
  engine.on_platform_loaded(*running_world);
}

}  // namespace

void end_process(ExitStatus status) {
  std::fflush(nullptr);
  std::_Exit(static_cast<int>(status));
}

void run_engine(const Engine& engine) {
  running_engine = &engine;
  if (!has_guard_pages(engine)) map_each_stack_afresh(engine);
  s4u::Engine::on_platform_created_cb(place_ranks);
  s4u::Engine::on_deadlock_cb([] {
    running_engine->on_deadlock(*running_world);
    end_process(ExitStatus::done);
  });

  std::vector<std::string> arguments = smpi_arguments(engine);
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
    parpath::running_engine->run_rank(*parpath::running_world);
  } catch (const std::exception&) {
    parpath::end_process(parpath::report_current_exception(parpath::worker_error_prefix));
  }
}
