// `parpath-exec FOLDER` runs the user's own MPI program in SimGrid, as often as it is asked to.
#include <execinfo.h>

#include <csignal>
#include <simgrid/s4u/Engine.hpp>

#include "sim/machine/engine.hpp"
#include "sim/program/frozen/smpi/twins.hpp"
#include "sim/program/process/crashes.hpp"
#include "sim/program/run/execution.hpp"
#include "sim/program/run/supervisor.hpp"

namespace parpath {
namespace {

void run_own_rank(Execution& execution) {
  const Rank rank = frozen::start_smpi();
  try {
    execution.process(rank).run_program();
  } catch (const Error& error) {
    if (error.status() != ExitStatus::bad_input) Execution::break_down(error.what());
    execution.refuse(error.what(), 0);
  } catch (...) {
    crash_by_exception(execution);
  }
}

[[noreturn]] void serve_program(const JobFolder& folder, bool for_debugger) {
  constexpr int usual_stack_kib = 8192;
  const auto job = Unpacker(MappedFile(folder.problem()).bytes()).get_any<ProgramJob>();
  for (const char* name : {"OMP_THREAD_LIMIT", "OMP_NUM_THREADS"}) setenv(name, "1", 1);
  std::array<void*, 1> frame{};
  backtrace(frame.data(), 1);  // Its first call loads a library, which a crash is no time for.

  Supervisor supervisor(job, folder);
  std::optional<Execution> execution;
  Engine engine{folder.platform(), job.rank_count, Style::messages,
                Unpacker(MappedFile(folder.alterations()).bytes()).get<Alterations>()};
  engine.stack_kib = usual_stack_kib;
  engine.on_platform_loaded = [&](World& world) {
    write_file(folder.platform_size(), packed(world.hardware.size()).bytes());
    const Request request = for_debugger
                                ? Unpacker(MappedFile(folder.request()).bytes()).get_any<Request>()
                                : supervisor.fork_for_each_request();
    enter_surroundings(job);
    execution.emplace(world, job, folder, request, [&, request](const Reply& reply) {
      if (!for_debugger) return supervisor.hand_over(reply);
      if (!request.options.breakpoint) std::raise(SIGTRAP);
    });
    if (!for_debugger) report_crashes_to(*execution);
  };
  engine.run_rank = [&](World&) { run_own_rank(*execution); };
  engine.on_deadlock = [&](World&) { execution->conclude(Failure::deadlock); };
  run_engine(engine);
}

}  // namespace
}  // namespace parpath

int main(int argc, char** argv) {
  using namespace parpath;
  try {
    const bool for_debugger = argc == 3 && std::string_view(argv[2]) == debugger_flag;
    if (argc != 2 && !for_debugger) throw bad_input("this is a part of parpath: use parpath exec");
    serve_program(JobFolder(argv[1]), for_debugger);
  } catch (...) {
    return static_cast<int>(report_current_exception(worker_error_prefix));
  }
}
