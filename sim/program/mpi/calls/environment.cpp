// Starting and ending, the clock, and the making of communicators.
#include "sim/program/mpi/calls/requests.hpp"
#include "sim/program/mpi/collectives/collectives.hpp"

namespace parpath {
namespace {

// A rank inside SMPI answers none of our messages, so the members meet before they go in.
int make_among(const Communicator& members, MPI_Comm* made, const std::function<int()>& make) {
  Process& process = *Process::running;
  const Pending meeting = collective::barrier(members);
  meeting->awaited.kind = Awaited::Kind::collective;
  wait_for(meeting);
  int status = MPI_SUCCESS;
  process.inside_smpi([&] { status = make(); });
  if (status != MPI_SUCCESS) misuse("SMPI rejects its arguments");
  process.communicators.add(*made, members.context);
  return status;
}

int make_from(const Caller& caller, MPI_Comm parent, MPI_Comm* made,
              const std::function<int()>& make) {
  const MpiCall call(caller);
  return make_among(call.process.communicators[parent].next_collective(), made, make);
}

/// The handle is cleared and the object kept, as an unfinished operation may still need it.
template <class Handle>
int let_go(Handle* handle) {
  *handle = nullptr;
  return MPI_SUCCESS;
}

}  // namespace
}  // namespace parpath

using namespace parpath;

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
int MPI_Initialized(int* flag) {
  *flag = Process::running->stage != Process::Stage::before_init ? 1 : 0;
  return MPI_SUCCESS;
}

int MPI_Finalized(int* flag) {
  *flag = Process::running->stage == Process::Stage::finalised ? 1 : 0;
  return MPI_SUCCESS;
}

int MPI_Finalize() {
  const MpiCall call(PARPATH_CALLER);
  Process& process = call.process;
  process.position.awaited.kind = Awaited::Kind::collective;
  process.core.turn_to(Activity::absent);  // Here a real MPI sleeps, and does not spin.
  process.catch_up();
  process.execution.arrive_at_finalize();
  process.wait_until([&] { return process.stage == Process::Stage::finalised; });
  process.core.turn_to(Activity::busy);
  return MPI_SUCCESS;
}

int MPI_Abort(MPI_Comm /*comm*/, int code) {
  const MpiCall call(PARPATH_CALLER);
  call.process.catch_up();
  call.process.execution.crash(fmt::format("called MPI_Abort with code {}", code),
                               call.process.position.call.place);
}

double MPI_Wtime() {
  return in_seconds(Process::running->read_clock());
}

double MPI_Wtick() {
  return in_seconds(Time(1));
}

int MPI_Pcontrol(int /*level*/, ...) {
  return MPI_SUCCESS;
}

int MPI_Comm_get_parent(MPI_Comm* parent) {
  return let_go(parent);
}

int MPI_Type_free(MPI_Datatype* type) {
  return let_go(type);
}

int MPI_Op_free(MPI_Op* op) {
  return let_go(op);
}

int MPI_Comm_free(MPI_Comm* comm) {
  Process::running->communicators.remove(*comm);
  return PMPI_Comm_free(comm);
}

int MPI_Comm_dup(MPI_Comm comm, MPI_Comm* made) {
  return make_from(PARPATH_CALLER, comm, made, [&] { return PMPI_Comm_dup(comm, made); });
}

int MPI_Comm_dup_with_info(MPI_Comm comm, MPI_Info info, MPI_Comm* made) {
  return make_from(PARPATH_CALLER, comm, made,
                   [&] { return PMPI_Comm_dup_with_info(comm, info, made); });
}

int MPI_Comm_split(MPI_Comm comm, int colour, int key, MPI_Comm* made) {
  return make_from(PARPATH_CALLER, comm, made,
                   [&] { return PMPI_Comm_split(comm, colour, key, made); });
}

int MPI_Comm_split_type(MPI_Comm comm, int type, int key, MPI_Info /*info*/, MPI_Comm* made) {
  const Process& process = *Process::running;
  const auto host = static_cast<int>(process.execution.world.hardware.host_number(process.rank));
  return make_from(PARPATH_CALLER, comm, made, [&] {
    return PMPI_Comm_split(comm, type == MPI_UNDEFINED ? type : host, key, made);
  });
}

int MPI_Comm_create(MPI_Comm comm, MPI_Group group, MPI_Comm* made) {
  return make_from(PARPATH_CALLER, comm, made, [&] { return PMPI_Comm_create(comm, group, made); });
}

int MPI_Comm_create_group(MPI_Comm comm, MPI_Group group, int tag, MPI_Comm* made) {
  const MpiCall call(PARPATH_CALLER);
  Communicators& known = call.process.communicators;
  const Communicator members = known.among(group, known[comm], tag);
  if (members.rank == MPI_UNDEFINED) return let_go(made);
  return make_among(members, made, [&] { return PMPI_Comm_create(comm, group, made); });
}

int MPI_Cart_create(MPI_Comm comm, int count, const int* sizes, const int* periods, int reorder,
                    MPI_Comm* made) {
  return make_from(PARPATH_CALLER, comm, made,
                   [&] { return PMPI_Cart_create(comm, count, sizes, periods, reorder, made); });
}

int MPI_Cart_sub(MPI_Comm comm, const int* kept, MPI_Comm* made) {
  return make_from(PARPATH_CALLER, comm, made, [&] { return PMPI_Cart_sub(comm, kept, made); });
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
