// Ending, the clock, memory, and what MPI tells of itself. MPI_Init is linked into the program.
#include <simgrid/s4u/Host.hpp>

#include "sim/program/check/leftovers.hpp"
#include "sim/program/mpi/calls/call.hpp"

using namespace parpath;

int MPI_Initialized(int* flag) {
  *flag = as_flag(Process::running->stage != Process::Stage::before_init);
  return MPI_SUCCESS;
}

int MPI_Finalized(int* flag) {
  *flag = as_flag(Process::running->stage == Process::Stage::finalised);
  return MPI_SUCCESS;
}

int MPI_Finalize() {
  return timed_call(PARPATH_CALLER, [] {
    Process& process = *Process::running;
    // Libraries use these attributes to be called back while MPI still works.
    for (const MPI_Comm comm : {MPI_COMM_SELF, MPI_COMM_WORLD})  // NOLINT(misc-misplaced-const)
      own_mpi().comms[comm]->delete_attributes();
    process.position.awaited.kind = Awaited::Kind::collective;
    process.core.turn_to(Activity::absent);  // Here a real MPI sleeps, and does not spin.
    process.catch_up();
    process.execution.arrive_at_finalize();
    check_unfinished_requests();
    process.wait_until([&] { return process.stage == Process::Stage::finalised; });
    check_leftovers();
    process.core.turn_to(Activity::busy);
  });
}

int MPI_Abort(MPI_Comm /*comm*/, int code) {
  return timed_call(PARPATH_CALLER, [&] {
    Process& process = *Process::running;
    process.catch_up();
    process.execution.crash(fmt::format("called MPI_Abort with code {}", code),
                            process.position.call.place);
  });
}

int MPI_Query_thread(int* level) {
  return local_call(PARPATH_CALLER, [&] { argument(level) = Process::running->thread_level(); });
}

int MPI_Is_thread_main(int* flag) {
  return local_call(PARPATH_CALLER, [&] { argument(flag) = 1; });
}

int MPI_Get_version(int* version, int* subversion) {
  *version = MPI_VERSION;
  *subversion = MPI_SUBVERSION;
  return MPI_SUCCESS;
}

int MPI_Get_library_version(char* text, int* length) {
  return any_time_call(PARPATH_CALLER, [&] {
    write_text("parpath's simulated MPI", text, MPI_MAX_LIBRARY_VERSION_STRING, length);
  });
}

int MPI_Get_processor_name(char* name, int* length) {
  return local_call(PARPATH_CALLER, [&] {
    const Process& process = *Process::running;
    write_text(process.execution.world.hardware.host(process.rank)->get_name(), name,
               MPI_MAX_PROCESSOR_NAME, length);
  });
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

// The memory is the program's own, so it is taken and given back as the program would.
int MPI_Alloc_mem(MPI_Aint size, MPI_Info /*hints*/, void* memory) {
  return local_call(PARPATH_CALLER, [&] {
    if (size < 0) fail(MPI_ERR_ARG, "the size is {}", size);
    void*& start = argument(static_cast<void**>(memory));
    Process::running->call_back([&] { start = std::malloc(std::max<MPI_Aint>(size, 1)); });
    if (start == nullptr) fail(MPI_ERR_NO_MEM, "there is no memory for {} bytes", size);
  });
}

int MPI_Free_mem(void* memory) {
  return local_call(PARPATH_CALLER,
                    [&] { Process::running->call_back([&] { std::free(memory); }); });
}

// Fortran's integers.
#define PARPATH_AS_INTEGER(kind, Handle)                                \
  MPI_Fint MPI_##kind##_c2f(Handle handle) {                            \
    return static_cast<MPI_Fint>(number_of(handle));                    \
  }                                                                     \
  Handle MPI_##kind##_f2c(MPI_Fint number) {                            \
    return as_program_knows(pointer_from<Handle>(std::max(number, 0))); \
  }

PARPATH_AS_INTEGER(Comm, MPI_Comm)
PARPATH_AS_INTEGER(Errhandler, MPI_Errhandler)
PARPATH_AS_INTEGER(File, MPI_File)
PARPATH_AS_INTEGER(Group, MPI_Group)
PARPATH_AS_INTEGER(Info, MPI_Info)
PARPATH_AS_INTEGER(Message, MPI_Message)
PARPATH_AS_INTEGER(Op, MPI_Op)
PARPATH_AS_INTEGER(Request, MPI_Request)
PARPATH_AS_INTEGER(Type, MPI_Datatype)
PARPATH_AS_INTEGER(Win, MPI_Win)

int MPI_Status_c2f(const MPI_Status* status, MPI_Fint* integers) {
  std::memcpy(integers, status, sizeof *status);
  return MPI_SUCCESS;
}

int MPI_Status_f2c(const MPI_Fint* integers, MPI_Status* status) {
  std::memcpy(status, integers, sizeof *status);
  return MPI_SUCCESS;
}
