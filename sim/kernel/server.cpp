#include "sim/kernel/server.hpp"

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <optional>

#include "algorithms/job/job_folder.hpp"
#include "sim/frozen/stored_networks.hpp"
#include "sim/kernel/observed_run.hpp"
#include "sim/kernel/setup_time.hpp"
#include "sim/kernel/simulation.hpp"
#include "sim/protocol/frames.hpp"

namespace parpath {
namespace {

/// Returns only in a forked process, and forks another whenever that one has had to end.
void keep_a_fresh_copy_running() {
  while (true) {
    const pid_t child = fork();
    if (child < 0) throw run_failed("cannot fork a process for the run");
    if (child == 0) break;
    int status = 0;
    waitpid(child, &status, 0);
    if (status != 0) std::_Exit(WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status));
  }
  prctl(PR_SET_PDEATHSIG, SIGKILL);
}

Request next_request(const JobFolder& folder, bool for_debugger) {
  if (for_debugger) return Unpacker(MappedFile(folder.request()).bytes()).get_any<Request>();
  const auto frame = receive_frame(STDIN_FILENO);
  if (!frame) throw run_failed("the program has gone");
  return Unpacker(*frame).get_any<Request>();
}

[[noreturn]] void serve(const JobFolder& folder, bool for_debugger,
                        const DetectorFactory& make_detector) {
  LoadedProblem loaded(folder, make_detector);
  double setup_s = 0;
  const auto send_reply = [&](Reply reply) {
    reply.setup_s = setup_s;
    if (!for_debugger) send_frame(STDIN_FILENO, packed(reply).bytes());
  };
  std::optional<ObservedRun> run;
  Simulation simulation{folder.platform(),
                        loaded.problem.rank_count(),
                        {},
                        {},
                        {},
                        {},
                        loaded.problem.style(),
                        Unpacker(MappedFile(folder.alterations()).bytes()).get<Alterations>(),
                        loaded.problem.working_set_bytes()};
  simulation.on_platform_loaded = [&](World& world) {
    write_file(folder.platform_size(), packed(world.hardware.size()).bytes());
    if (!for_debugger) keep_a_fresh_copy_running();
  };
  simulation.begin_run = [&](World& world) {
    Request request = next_request(folder, for_debugger);
    world.begin_run(request.schedule, request.options);
    frozen::restore_network(world);
    setup_s = request.setup ? setup_seconds(*request.setup, loaded.problem, world.hardware) : 0;
    run.emplace(world, loaded, std::move(request));
  };
  simulation.run_rank = [&](World&, MpiEndpoint& mpi) {
    if (const auto failed = run->run_rank(mpi)) {
      send_reply(*failed);
      end_process(ExitStatus::done);
    }
  };
  simulation.on_standstill = [&](World&) {
    send_reply(run->conclude());
    return !for_debugger;
  };
  simulate(simulation);
}

}  // namespace

int run_simulator(int argc, char** argv, const DetectorFactory& make_detector) {
  try {
    const bool for_debugger = argc == 3 && std::string_view(argv[2]) == debugger_flag;
    if (argc != 2 && !for_debugger) throw bad_input("this is a part of parpath: use parpath run");
    serve(JobFolder(argv[1]), for_debugger, make_detector);
  } catch (...) {
    return static_cast<int>(report_current_exception(worker_error_prefix));
  }
}

}  // namespace parpath
