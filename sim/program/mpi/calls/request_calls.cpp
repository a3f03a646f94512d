// Starting, cancelling and freeing requests, and reading a status.
#include "sim/program/mpi/calls/call.hpp"

namespace parpath {
namespace {

UserRequest& own_request(MPI_Request* handle) {
  UserRequest& request = *own_mpi().requests.table[argument(handle)];
  Process::running->subject = request.subject;
  return request;
}

void start_request(MPI_Request& handle) {
  UserRequest& request = own_request(&handle);
  if (!request.start || request.is_active())
    fail(MPI_ERR_REQUEST, "the request is not persistent, or active");
  own_mpi().requests.activate(request, request.start());
}

void reject_if_collective(const UserRequest& request, const char* did) {
  if (request.active.pending->awaited.kind != Awaited::Kind::collective) return;
  reject_misuse(MPI_ERR_REQUEST,
                "the request of a collective must be completed, and not freed or cancelled",
                {Process::running->rank, request.started_by, "starts it"}, own_step(did));
}

// The operation goes on. A send's buffer is free again once the program can have heard that the
// message came, and a receive's when its message is there.
void abandon(UserRequest& request) {
  const Pending& operation = request.active.pending;
  reject_if_collective(request, "frees it");
  operation->is_abandoned = true;
  tell_program(*operation.operation, MPI_STATUS_IGNORE);
  if (operation->awaited.kind == Awaited::Kind::message && !operation->is_done())
    own_mpi().requests.abandoned.emplace_back(operation.operation);
  const MessagePointer message = operation->message.lock();
  if (!message || message->stage != MpiMessage::Stage::unmatched) return;
  message->on_match = [watches = std::move(request.active.watches),
                       earlier = std::move(message->on_match)]() mutable {
    end_watches(watches);
    if (earlier) earlier();
  };
}

/// MPI_UNDEFINED if the message ends inside one.
MPI_Count elements_in(const MPI_Status* status, MPI_Datatype type) {
  const auto bytes = static_cast<MPI_Count>(Status::read_from(argument(status)).bytes);
  const auto signature = own_mpi().type(type)->type->signature_of(bytes);
  return signature ? signature->elements : MPI_UNDEFINED;
}

/// The other way.
MPI_Count bytes_in(const Datatype& type, MPI_Count elements) {
  if (type.size == 0) return 0;
  MPI_Count bytes = elements / type.signature.elements * type.size;
  elements %= type.signature.elements;
  for (const Datatype::Piece& piece : type.pieces) {
    const MPI_Count taken =
        std::min(elements, piece.length * piece.repeats * piece.type->signature.elements);
    if (taken > 0) bytes += bytes_in(*piece.type, taken);
    elements -= taken;
  }
  return bytes;
}

int set_elements(const Caller& caller, MPI_Status* status, MPI_Datatype type, MPI_Count count) {
  return local_call(caller, [&] {
    if (count < 0) fail(MPI_ERR_COUNT, "the count is {}", count);
    Status changed = Status::read_from(argument(status));
    changed.bytes = bytes_in(*own_mpi().type(type)->type, count);
    changed.write_to(status);
  });
}

}  // namespace
}  // namespace parpath

using namespace parpath;

int MPI_Start(MPI_Request* request) {
  return timed_call(PARPATH_CALLER, [&] { start_request(argument(request)); });
}

int MPI_Startall(int count, MPI_Request* requests) {
  return timed_call(PARPATH_CALLER,
                    [&] { std::ranges::for_each(array_of(requests, count), start_request); });
}

int MPI_Cancel(MPI_Request* handle) {
  return timed_call(PARPATH_CALLER, [&] {
    Process& process = *Process::running;
    process.progress();
    UserRequest& request = own_request(handle);
    if (!request.is_active()) return;
    reject_if_collective(request, "cancels it");
    request.was_cancelled = true;
    if (request.callbacks) {
      process.call_back_or_fail("the request's cancel function", [&] {
        return request.callbacks->cancel(request.callbacks->state, as_flag(request.is_complete()));
      });
    } else if (request.is_unfinished()) {
      process.messenger.cancel(request.active.pending);
    }
  });
}

// A message that came in spite of MPI_Cancel is lost to a program that does not then look.
int MPI_Request_free(MPI_Request* handle) {
  return timed_call(PARPATH_CALLER, [&] {
    UserRequest& request = own_request(handle);
    // The program needs the handle of such a request until it completes it.
    if (request.callbacks && request.is_unfinished()) {
      request.is_freed = true;
      *handle = MPI_REQUEST_NULL;
      return;
    }
    request.call_free_function();
    if (request.is_active() && !request.was_cancelled) abandon(request);
    own_mpi().requests.deactivate(*handle, false);
  });
}

int MPI_Grequest_start(MPI_Grequest_query_function* query, MPI_Grequest_free_function* free,
                       MPI_Grequest_cancel_function* cancel, void* state, MPI_Request* request) {
  return timed_call(PARPATH_CALLER, [&] {
    own_mpi().requests.add({.active = {Pending::start()},
                            .callbacks = UserRequest::Callbacks{query, free, cancel, state}},
                           request);
  });
}

int MPI_Grequest_complete(MPI_Request handle) {
  return timed_call(PARPATH_CALLER, [&] {
    const UserRequest& request = own_request(&handle);
    if (!request.callbacks || request.is_complete())
      fail(MPI_ERR_REQUEST, "the request is not a generalised one, or is complete");
    request.active.pending->complete();
    if (!request.is_freed) return;
    request.call_free_function();
    own_mpi().requests.deactivate(handle, false);
  });
}

int MPI_Get_count(const MPI_Status* status, MPI_Datatype type, int* count) {
  return local_call(PARPATH_CALLER, [&] {
    const auto bytes = static_cast<MPI_Count>(Status::read_from(argument(status)).bytes);
    const MPI_Count size = std::max<MPI_Count>(1, own_mpi().type(type)->type->size);
    argument(count) = bytes % size == 0 ? as_count(bytes / size) : MPI_UNDEFINED;
  });
}

int MPI_Get_elements(const MPI_Status* status, MPI_Datatype type, int* count) {
  return local_call(PARPATH_CALLER, [&] { argument(count) = as_count(elements_in(status, type)); });
}

int MPI_Get_elements_x(const MPI_Status* status, MPI_Datatype type, MPI_Count* count) {
  return local_call(PARPATH_CALLER, [&] { argument(count) = elements_in(status, type); });
}

int MPI_Status_set_elements(MPI_Status* status, MPI_Datatype type, int count) {
  return set_elements(PARPATH_CALLER, status, type, count);
}

int MPI_Status_set_elements_x(MPI_Status* status, MPI_Datatype type, MPI_Count count) {
  return set_elements(PARPATH_CALLER, status, type, count);
}

int MPI_Test_cancelled(const MPI_Status* status, int* flag) {
  return local_call(PARPATH_CALLER, [&] {
    argument(flag) = as_flag(Status::read_from(argument(status)).is_cancelled);
  });
}

int MPI_Status_set_cancelled(MPI_Status* status, int flag) {
  return local_call(PARPATH_CALLER, [&] {
    Status changed = Status::read_from(argument(status));
    changed.is_cancelled = flag != 0;
    changed.write_to(status);
  });
}
