#include "sim/program/check/leftovers.hpp"

#include "sim/program/mpi/files/open_file.hpp"
#include "sim/program/mpi/windows/window.hpp"
#include "sim/program/run/execution.hpp"

namespace parpath {
namespace {

void note_leak(const char* noun, const CallSite& made_by) {
  Process& process = *Process::running;
  process.execution.misuses.add({fmt::format("the {} is never freed", noun),
                                 {process.rank, made_by, "makes it"},
                                 {},
                                 process.core.now(),
                                 true});
}

void note_leaks_in(const auto& table) {
  table.for_each_left(
      [&](const auto& /*object*/, const CallSite& call) { note_leak(table.noun, call); });
}

void report_unfinished(const CallSite& started_by, const char* although) {
  report_misuse("every request must be completed, by MPI_Wait or MPI_Test, before MPI_Finalize",
                {Process::running->rank, started_by, "starts it"}, own_step(although));
}

}  // namespace

void check_unfinished_requests() {
  own_mpi().requests.table.for_each_left([](const UserRequest& request, const CallSite& made_by) {
    if (!request.is_active()) return note_leak("persistent request", made_by);
    report_unfinished(request.started_by, "comes while it is still active");
  });
}

void check_leftovers() {
  const MpiLibrary& mpi = own_mpi();
  for (const auto& abandoned : mpi.requests.abandoned) {
    if (const auto receive = abandoned.lock(); receive && !receive->is_done())
      report_unfinished(receive->call,
                        "comes while it still waits for a message, though it was freed");
  }
  mpi.windows.for_each_left(
      [](Window& window, const CallSite& /*made_by*/) { window.epochs.on_end(); });
  note_leaks_in(mpi.comms);
  note_leaks_in(mpi.types);
  note_leaks_in(mpi.groups);
  note_leaks_in(mpi.operators);
  note_leaks_in(mpi.windows);
  note_leaks_in(mpi.files);
  note_leaks_in(mpi.infos);
}

}  // namespace parpath
