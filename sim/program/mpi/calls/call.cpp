#include "sim/program/mpi/calls/call.hpp"

namespace parpath {
namespace {

std::optional<MpiError> error_in(CallKind kind, CallBody body) {
  Process& process = *Process::running;
  try {
    if (kind != CallKind::any_time) process.require_initialised(kind == CallKind::local);
    body();
    return std::nullopt;
  } catch (MpiError& error) {
    if (!error.subject) error.subject = process.subject;
    if (!error.subject || !error.subject->on_error) error.subject = own_mpi().comms[MPI_COMM_WORLD];
    if (error.subject->on_error->is_fatal) process.crash_by(error);
    return std::move(error);
  }
}

[[gnu::noinline]] int make_call(CallKind kind, const Caller& caller, CallBody body,
                                std::uint64_t registers) {
  Process& process = *Process::running;
  const bool is_timed = kind == CallKind::timed || kind == CallKind::poll;
  process.begin_call(caller);
  if (is_timed) kind == CallKind::poll ? process.enter_poll(registers) : process.enter();
  const std::optional<MpiError> error = error_in(kind, body);
  if (is_timed) process.leave();
  process.end_call();
  if (!error) return MPI_SUCCESS;

  // The call is over by now, so the program's handler may throw an exception.
  void* handle = error->subject->handle_for_program();
  int code = error->code;
  if (const auto function = error->subject->on_error->function)
    function(static_cast<void*>(&handle), &code);
  return error->code;
}

// The stack above this function's local holds the registers that it saves, and the callers' locals.
__attribute__((noinline, no_sanitize("address", "undefined"))) int make_poll(const Caller& caller,
                                                                             CallBody body) {
  constexpr std::size_t words_hashed = 96;
  __builtin_unwind_init();
  std::uint64_t mark = 0;
  const std::uint64_t* volatile stack = &mark;
  std::uint64_t hash = 0;
  for (std::size_t i = 0; i < words_hashed; ++i) hash = std::rotl(hash, 5) + stack[i];
  return make_call(CallKind::poll, caller, body, hash);
}

}  // namespace

int run_call(CallKind kind, const Caller& caller, CallBody body) {
  return kind == CallKind::poll ? make_poll(caller, body) : make_call(kind, caller, body, 0);
}

}  // namespace parpath
