// From the arguments of the collectives that combine data to those of collectives.hpp.
#include <numeric>

#include "sim/program/mpi/calls/collective_call.hpp"

namespace parpath {
namespace {

struct Operands {
  const void* from;
  void* into;
  MPI_Datatype type;
  MPI_Op op;
};

/// The rank gives `count` items, and gets `result_count`.
collective::Reduction reduction_of(CollectiveCall& call, const Operands& given, MPI_Count count,
                                   MPI_Count result_count, Terms terms = {}) {
  if (given.into == MPI_IN_PLACE && result_count > 0)
    fail(MPI_ERR_BUFFER, "only the send buffer can be MPI_IN_PLACE");
  const bool is_in_place = given.from == MPI_IN_PLACE;
  const TypedBuffer input(is_in_place ? given.into : given.from, count, given.type);
  const TypedBuffer result(result_count == 0 ? nullptr : given.into, result_count, given.type);
  const Operator op = own_mpi().operator_of(given.op);
  input.require_fit_for(op);
  terms.op = op;
  terms.blocks = {TypedAmount::of(input)};
  call.agree_on(terms);
  if (!is_in_place) call.uses(Use::read, input);
  return {input, call.uses(Use::filled, result), op};
}

Pending start_reduce(CollectiveCall& call, const Operands& given, int count, int root) {
  const Communicator& comm = call.comm;
  if (!comm.is_inter()) {
    const bool is_root = comm.checked(root, MPI_ERR_ROOT) == comm.rank;
    return collective::reduce(comm, reduction_of(call, given, count, is_root ? count : 0, {root}),
                              root);
  }
  if (root != MPI_ROOT && root != MPI_PROC_NULL) {
    return collective::reduce_for_other_group(comm, reduction_of(call, given, count, 0),
                                              comm.checked(root, MPI_ERR_ROOT));
  }
  collective::Moves result;
  if (root == MPI_ROOT)
    result.push_back({0, call.uses(Use::filled, {given.into, count, given.type})});
  call.agree_on({});
  return collective::move_directly(comm, {}, result);
}

Pending start_all_reduce(CollectiveCall& call, const Operands& given, int count) {
  const auto reduction = reduction_of(call, given, count, count);
  return call.comm.is_inter() ? collective::swap_reductions(call.comm, reduction, 0)
                              : collective::all_reduce(call.comm, reduction);
}

Pending start_reduce_scatter(CollectiveCall& call, const Operands& given, std::vector<int> counts) {
  const Communicator& comm = call.comm;
  if (std::ranges::min(counts) < 0) fail(MPI_ERR_COUNT, "a count is {}", std::ranges::min(counts));
  const auto sum_of_first = [&](int ranks) {
    return std::reduce(counts.begin(), counts.begin() + ranks, MPI_Count{0});
  };
  const auto reduction = reduction_of(call, given, sum_of_first(comm.size), counts[comm.rank],
                                      {.shares = hashed(0, std::as_bytes(std::span(counts)))});
  return comm.is_inter() ? collective::swap_reductions(comm, reduction, sum_of_first(comm.rank))
                         : collective::reduce_scatter(comm, reduction, std::move(counts));
}

Pending start_scan(CollectiveCall& call, const Operands& given, int count, bool includes_own) {
  if (call.comm.is_inter()) fail(MPI_ERR_COMM, "an intercommunicator has no scans");
  const int result_count = includes_own || call.comm.rank > 0 ? count : 0;
  return collective::scan(call.comm, reduction_of(call, given, count, result_count), includes_own);
}

}  // namespace
}  // namespace parpath

using namespace parpath;

// clang-format off
PARPATH_COLLECTIVE(MPI_Reduce, MPI_Ireduce,
  (const void* from, void* into, int count, MPI_Datatype type, MPI_Op op, int root,),
  start_reduce(call, {from, into, type, op}, count, root))

PARPATH_COLLECTIVE(MPI_Allreduce, MPI_Iallreduce,
  (const void* from, void* into, int count, MPI_Datatype type, MPI_Op op,),
  start_all_reduce(call, {from, into, type, op}, count))

PARPATH_COLLECTIVE(MPI_Scan, MPI_Iscan,
  (const void* from, void* into, int count, MPI_Datatype type, MPI_Op op,),
  start_scan(call, {from, into, type, op}, count, true))

PARPATH_COLLECTIVE(MPI_Exscan, MPI_Iexscan,
  (const void* from, void* into, int count, MPI_Datatype type, MPI_Op op,),
  start_scan(call, {from, into, type, op}, count, false))

PARPATH_COLLECTIVE(MPI_Reduce_scatter, MPI_Ireduce_scatter,
  (const void* from, void* into, const int* counts, MPI_Datatype type, MPI_Op op,),
  start_reduce_scatter(call, {from, into, type, op}, copy_of(counts, call.comm.size)))

PARPATH_COLLECTIVE(MPI_Reduce_scatter_block, MPI_Ireduce_scatter_block,
  (const void* from, void* into, int count, MPI_Datatype type, MPI_Op op,),
  start_reduce_scatter(call, {from, into, type, op}, std::vector<int>(call.comm.size, count)))
// clang-format on
