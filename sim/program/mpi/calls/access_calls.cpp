// Putting, getting and accumulating.
#include "sim/program/mpi/calls/call.hpp"
#include "sim/program/mpi/windows/window.hpp"

namespace parpath {
namespace {

/// Some of the origin's own memory, as the program names it.
struct OriginItems {
  TypedBuffer buffer() const { return {start, count, type}; }

  const void* start;
  int count;
  MPI_Datatype type;
};

struct Access {
  int target;
  MPI_Aint displacement;
  int count;
  MPI_Datatype type;
  std::optional<MPI_Op> op{};  ///< of an atomic access
  std::optional<OriginItems> given{};
  std::optional<OriginItems> fetched{};  ///< gets what was there
  const void* only_if = nullptr;         ///< nothing changes unless this is what was there
};

void check_types(const TypedBuffer& sent, const TypedBuffer& received, bool is_from_origin) {
  const TypedAmount from = TypedAmount::of(sent);
  const TypedAmount to = TypedAmount::of(received);
  if (from.bytes > to.bytes)
    fail(MPI_ERR_TRUNCATE, "{} do not fit into {}", from.in_words(), to.in_words());
  if (from.begins_like(to)) return;
  report_misuse("a one-sided call must have the same types at its origin and at its target", {},
                own_step(fmt::format("{} {} as {}", is_from_origin ? "puts" : "gets",
                                     from.in_words(), to.in_words())));
}

Operator operator_for(const Access& access, const TypedBuffer& there) {
  if (!access.op) return {access.given ? Reducer::replace : Reducer::no_op};
  const Operator op = own_mpi().operator_of(*access.op);
  if (op.kind == Reducer::own && !is_first_mpi())
    fail(MPI_ERR_OP, "only MPI's own operations can accumulate");
  if (op.kind < Reducer::replace) there.require_fit_for(op);
  return op;
}

void apply_at_target(const Access& access, const Operator& op, const TypedBuffer& there,
                     const TypedBuffer& given, const TypedBuffer& fetched) {
  Buffer old = there.pack();
  const bool changes =
      op.kind != Reducer::no_op &&
      (access.only_if == nullptr || TypedBuffer(access.only_if, 1, access.type).pack() == old);
  const Buffer operand = given.pack();
  if (access.fetched) fetched.unpack(old);
  old.resize(operand.size());
  if (changes && op.kind != Reducer::replace) there.combine(op, operand, old);
  if (changes) there.unpack(op.kind == Reducer::replace ? operand : old);
}

Started start_access(Window& window, const Access& access, bool has_request) {
  Started started{has_request ? Pending::start() : Pending()};
  if (access.target == MPI_PROC_NULL) return {has_request ? Pending::done() : Pending()};
  Window::Outstanding& outstanding = window.begin_access(access.target);
  const TypedBuffer there =
      window.memory_at(access.target, access.displacement, access.count, access.type);
  const Operator op = operator_for(access, there);
  const bool writes = op.kind != Reducer::no_op;
  Watches& watches = has_request ? started.watches : outstanding.watches;
  const TypedBuffer none = there.items(0, 0);
  const TypedBuffer given = writes ? watched(access.given->buffer(), Use::read, watches) : none;
  const TypedBuffer fetched =
      access.fetched ? watched(access.fetched->buffer(), Use::filled, watches) : none;
  if (writes) check_types(given, there, true);
  if (access.fetched) check_types(there, fetched, false);

  std::function<void(Time)> on_end;
  if (has_request) {
    on_end = [&process = *Process::running, pending = started.pending](Time when) {
      process.post(when, [pending] { pending->complete(); });
    };
  }
  window.start_round_trip(access.target, given.bytes(), fetched.bytes(), on_end);
  apply_at_target(access, op, there, given, fetched);
  // A request may complete a read, and the window would not learn of that.
  window.all[access.target]->accesses.add(outstanding.batch, there, {writes, access.op.has_value()},
                                          window.comm.in_world(access.target),
                                          writes || !has_request);
  // A flush completes a request's access too.
  if (has_request)
    outstanding.watches.insert(outstanding.watches.end(), watches.begin(), watches.end());
  return started;
}

int access_window(const Caller& caller, MPI_Win handle, const Access& access) {
  return timed_call(caller, handle, [&](Window& window) { start_access(window, access, false); });
}

int access_window(const Caller& caller, MPI_Win handle, const Access& access,
                  MPI_Request* request) {
  return timed_call(caller, handle,
                    [&](Window& window) { hand_out(start_access(window, access, true), request); });
}

}  // namespace
}  // namespace parpath

using namespace parpath;

// NOLINTBEGIN(bugprone-macro-parentheses)
#define PARPATH_ARGUMENTS(...) __VA_ARGS__

/// Defines the plain function, and the one that gives a request. The last argument is the Access.
#define PARPATH_ACCESS(plain, with_request, parameters, ...)                            \
  int plain(PARPATH_ARGUMENTS parameters MPI_Win window) {                              \
    return access_window(PARPATH_CALLER, window, __VA_ARGS__);                          \
  }                                                                                     \
  int with_request(PARPATH_ARGUMENTS parameters MPI_Win window, MPI_Request* request) { \
    return access_window(PARPATH_CALLER, window, __VA_ARGS__, request);                 \
  }
// NOLINTEND(bugprone-macro-parentheses)

// clang-format off
PARPATH_ACCESS(MPI_Put, MPI_Rput,
  (const void* from, int own_count, MPI_Datatype own_type, int rank, MPI_Aint at, int count, MPI_Datatype type,),
  {rank, at, count, type, {}, OriginItems{from, own_count, own_type}})

PARPATH_ACCESS(MPI_Get, MPI_Rget,
  (void* into, int own_count, MPI_Datatype own_type, int rank, MPI_Aint at, int count, MPI_Datatype type,),
  {rank, at, count, type, {}, {}, OriginItems{into, own_count, own_type}})

PARPATH_ACCESS(MPI_Accumulate, MPI_Raccumulate,
  (const void* from, int own_count, MPI_Datatype own_type, int rank, MPI_Aint at, int count, MPI_Datatype type,
   MPI_Op op,),
  {rank, at, count, type, op, OriginItems{from, own_count, own_type}})

PARPATH_ACCESS(MPI_Get_accumulate, MPI_Rget_accumulate,
  (const void* from, int own_count, MPI_Datatype own_type, void* into, int old_count, MPI_Datatype old_type,
   int rank, MPI_Aint at, int count, MPI_Datatype type, MPI_Op op,),
  {rank, at, count, type, op, OriginItems{from, own_count, own_type}, OriginItems{into, old_count, old_type}})
// clang-format on

int MPI_Fetch_and_op(const void* from, void* into, MPI_Datatype type, int rank, MPI_Aint at,
                     MPI_Op op, MPI_Win window) {
  return access_window(
      PARPATH_CALLER, window,
      {rank, at, 1, type, op, OriginItems{from, 1, type}, OriginItems{into, 1, type}});
}

int MPI_Compare_and_swap(const void* from, const void* expected, void* into, MPI_Datatype type,
                         int rank, MPI_Aint at, MPI_Win window) {
  return access_window(PARPATH_CALLER, window,
                       {rank, at, 1, type, MPI_REPLACE, OriginItems{from, 1, type},
                        OriginItems{into, 1, type}, expected});
}
