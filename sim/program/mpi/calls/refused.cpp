// The MPI functions that parpath does not simulate. A call to one ends the run, and names it.
#include "sim/program/run/execution.hpp"

namespace parpath {
namespace {

[[noreturn]] void refuse_call(const Caller& caller) {
  Process& process = *Process::running;
  process.execution.refuse(fmt::format("parpath cannot simulate MPI_{}", caller.function),
                           process.place_of(caller.return_address));
}

}  // namespace

// The arguments are not needed, so each is defined under another name than its symbol's.
#define REFUSE(name)                                   \
  void refuse_##name() __asm__("MPI_" #name);          \
  void refuse_##name() {                               \
    refuse_call({#name, __builtin_return_address(0)}); \
  }

// clang-format off
// Graph topologies and their collectives.
REFUSE(Graph_create) REFUSE(Graph_get) REFUSE(Graph_map) REFUSE(Graph_neighbors)
REFUSE(Graph_neighbors_count) REFUSE(Graphdims_get) REFUSE(Dist_graph_create)
REFUSE(Dist_graph_create_adjacent) REFUSE(Dist_graph_neighbors) REFUSE(Dist_graph_neighbors_count)
REFUSE(Cart_map) REFUSE(Topo_test)
REFUSE(Neighbor_allgather) REFUSE(Neighbor_allgatherv) REFUSE(Neighbor_alltoall)
REFUSE(Neighbor_alltoallv) REFUSE(Neighbor_alltoallw) REFUSE(Ineighbor_allgather)
REFUSE(Ineighbor_allgatherv) REFUSE(Ineighbor_alltoall) REFUSE(Ineighbor_alltoallv)
REFUSE(Ineighbor_alltoallw)

// Other groups of processes.
REFUSE(Intercomm_create) REFUSE(Intercomm_merge) REFUSE(Comm_remote_group) REFUSE(Comm_remote_size)
REFUSE(Comm_spawn) REFUSE(Comm_spawn_multiple) REFUSE(Comm_accept) REFUSE(Comm_connect)
REFUSE(Comm_join) REFUSE(Comm_idup) REFUSE(Open_port) REFUSE(Close_port) REFUSE(Publish_name)
REFUSE(Unpublish_name) REFUSE(Lookup_name)

// MPI's own files, for which a platform would need disks.
REFUSE(File_open) REFUSE(File_delete) REFUSE(Register_datarep)

// The rest of one-sided communication.
REFUSE(Win_allocate_shared) REFUSE(Win_create_dynamic) REFUSE(Win_attach) REFUSE(Win_detach)
REFUSE(Win_shared_query) REFUSE(Win_post) REFUSE(Win_start) REFUSE(Win_complete) REFUSE(Win_wait)
REFUSE(Win_test) REFUSE(Win_get_attr) REFUSE(Win_set_attr) REFUSE(Win_delete_attr)
REFUSE(Win_get_group) REFUSE(Win_get_info) REFUSE(Win_set_info) REFUSE(Win_get_name)
REFUSE(Win_set_name) REFUSE(Win_get_errhandler) REFUSE(Win_set_errhandler)
REFUSE(Win_call_errhandler) REFUSE(Win_c2f) REFUSE(Rput) REFUSE(Rget) REFUSE(Raccumulate)
REFUSE(Rget_accumulate)

// Odds and ends.
REFUSE(Grequest_start) REFUSE(Request_c2f) REFUSE(Get_elements) REFUSE(Get_elements_x)
REFUSE(Pack_external) REFUSE(Pack_external_size) REFUSE(Unpack_external) REFUSE(Type_create_darray)
REFUSE(Type_match_size) REFUSE(Type_create_f90_integer) REFUSE(Type_create_f90_real)
REFUSE(Type_create_f90_complex) REFUSE(Add_error_class) REFUSE(Add_error_code)
REFUSE(Add_error_string)
// clang-format on

}  // namespace parpath
