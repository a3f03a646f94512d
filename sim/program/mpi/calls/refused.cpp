// The MPI functions that parpath does not simulate. A call to one ends the run, and names it.
#include "sim/program/run/execution.hpp"

namespace parpath {

// The arguments are not needed, so each is defined under another name than its symbol's.
#define REFUSE(name)                                                           \
  void refuse_##name() __asm__("MPI_" #name);                                  \
  void refuse_##name() {                                                       \
    Process::running->begin_call({"MPI_" #name, __builtin_return_address(0)}); \
    Process::running->refuse_call();                                           \
  }

// clang-format off
// Processes beyond those that the run began with.
REFUSE(Comm_spawn) REFUSE(Comm_spawn_multiple) REFUSE(Comm_accept) REFUSE(Comm_connect)
REFUSE(Comm_join) REFUSE(Open_port) REFUSE(Close_port) REFUSE(Publish_name) REFUSE(Unpublish_name)
REFUSE(Lookup_name)

// Data as other machines and languages have them.
REFUSE(Pack_external) REFUSE(Pack_external_size) REFUSE(Unpack_external) REFUSE(Register_datarep)
REFUSE(Type_create_f90_integer) REFUSE(Type_create_f90_real) REFUSE(Type_create_f90_complex)
// clang-format on

}  // namespace parpath
