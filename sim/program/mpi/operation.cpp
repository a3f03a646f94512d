#include "sim/program/mpi/operation.hpp"

#include "sim/program/run/execution.hpp"

namespace parpath {

void Operation::complete() {
  Process::running->messenger.complete(*this);
  if (request != nullptr) own_mpi().requests.on_change(*request);
}

void Operation::keep_error() {
  try {
    throw;
  } catch (const MpiError& thrown) {
    if (is_first_mpi()) Process::running->crash_by(thrown);
    error = thrown;
  }
}

Pending Pending::start(const Awaited& awaited) {
  Pending pending{std::make_shared<Operation>()};
  pending->awaited = awaited;
  pending->call = present_call();
  return pending;
}

Pending Pending::done(const Status& status) {
  Pending pending = start();
  pending->status = status;
  pending->complete();
  return pending;
}

void tell_program(Operation& operation, MPI_Status* status) {
  operation.status.write_to(status);
  if (operation.unread) Process::running->execution.accounts.on_read(*operation.unread);
  operation.unread.reset();
}

Buffer wait_for(const Pending& operation, MPI_Status* status) {
  Process& process = *Process::running;
  process.position.awaited = operation->awaited;
  process.wait_until([&] { return operation->is_done(); });
  tell_program(*operation.operation, status);
  return operation.await_resume();
}

}  // namespace parpath
