// Sends, receives and probes.
#include "sim/program/mpi/calls/requests.hpp"

namespace parpath {
namespace {

Pending start_send(const TypedBuffer& data, int to, int tag, MPI_Comm comm, SendMode mode) {
  Process& process = *Process::running;
  return process.messenger.send(process.communicators[comm], to, tag, data.pack(), mode);
}

Pending start_receive(const TypedBuffer& into, int from, int tag, MPI_Comm comm) {
  Process& process = *Process::running;
  return process.messenger.receive(process.communicators[comm], from, tag, into);
}

int send_and_receive(const TypedBuffer& data, int to, int send_tag, const TypedBuffer& into,
                     int from, int receive_tag, MPI_Comm comm, MPI_Status* status) {
  const Pending sent = start_send(data, to, send_tag, comm, SendMode::standard);
  wait_for(start_receive(into, from, receive_tag, comm), status);
  return wait_for(sent);
}

/// With `claimed`, the message is kept for MPI_Mrecv.
bool find_message(int from, int tag, MPI_Comm comm, MPI_Status* status, MPI_Message* claimed) {
  Process& process = *Process::running;
  if (from == MPI_PROC_NULL) {
    set_status(status, {MPI_PROC_NULL, MPI_ANY_TAG, MPI_SUCCESS, 0, 0});
    if (claimed != nullptr) *claimed = MPI_MESSAGE_NO_PROC;
    return true;
  }
  const Communicator& communicator = process.communicators[comm];
  process.position.awaited = awaiting_message(communicator, from, tag);
  const MessagePointer message = claimed == nullptr
                                     ? process.messenger.probe(communicator, from, tag)
                                     : process.messenger.claim(communicator, from, tag);
  if (message == nullptr) return false;
  set_status(status, message->status());
  if (claimed == nullptr) return true;
  process.polling_loop.forget();
  *claimed = new MessagePointer(message);
  return true;
}

Pending receive_claimed(const TypedBuffer& into, MPI_Message* message) {
  const std::unique_ptr<MessagePointer> claimed(
      static_cast<MessagePointer*>(std::exchange(*message, nullptr)));
  return claimed ? Process::running->messenger.receive_claimed(*claimed, into)
                 : start_receive(into, MPI_PROC_NULL, 0, MPI_COMM_WORLD);
}

}  // namespace
}  // namespace parpath

using namespace parpath;

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name, bugprone-macro-parentheses)
#define PARPATH_SENDS(blocking, immediate, mode)                                                 \
  int blocking(const void* data, int count, MPI_Datatype type, int to, int tag, MPI_Comm comm) { \
    const MpiCall call(PARPATH_CALLER);                                                          \
    return wait_for(start_send({data, count, type}, to, tag, comm, mode));                       \
  }                                                                                              \
  int immediate(const void* data, int count, MPI_Datatype type, int to, int tag, MPI_Comm comm,  \
                MPI_Request* request) {                                                          \
    const MpiCall call(PARPATH_CALLER);                                                          \
    return hand_out(start_send({data, count, type}, to, tag, comm, mode), request);              \
  }                                                                                              \
  int blocking##_init(const void* data, int count, MPI_Datatype type, int to, int tag,           \
                      MPI_Comm comm, MPI_Request* request) {                                     \
    return hand_out_persistent(                                                                  \
        [=] {                                                                                    \
          return start_send({data, count, type}, to, tag, comm, mode);                           \
        },                                                                                       \
        request);                                                                                \
  }

PARPATH_SENDS(MPI_Send, MPI_Isend, SendMode::standard)
PARPATH_SENDS(MPI_Rsend, MPI_Irsend, SendMode::standard)
PARPATH_SENDS(MPI_Ssend, MPI_Issend, SendMode::synchronous)
PARPATH_SENDS(MPI_Bsend, MPI_Ibsend, SendMode::buffered)

int MPI_Recv(void* into, int count, MPI_Datatype type, int from, int tag, MPI_Comm comm,
             MPI_Status* status) {
  const MpiCall call(PARPATH_CALLER);
  return wait_for(start_receive({into, count, type}, from, tag, comm), status);
}

int MPI_Irecv(void* into, int count, MPI_Datatype type, int from, int tag, MPI_Comm comm,
              MPI_Request* request) {
  const MpiCall call(PARPATH_CALLER);
  return hand_out(start_receive({into, count, type}, from, tag, comm), request);
}

int MPI_Recv_init(void* into, int count, MPI_Datatype type, int from, int tag, MPI_Comm comm,
                  MPI_Request* request) {
  return hand_out_persistent(
      [=] {
        return start_receive({into, count, type}, from, tag, comm);
      },
      request);
}

int MPI_Sendrecv(const void* data, int send_count, MPI_Datatype send_type, int to, int send_tag,
                 void* into, int count, MPI_Datatype type, int from, int tag, MPI_Comm comm,
                 MPI_Status* status) {
  const MpiCall call(PARPATH_CALLER);
  return send_and_receive({data, send_count, send_type}, to, send_tag, {into, count, type}, from,
                          tag, comm, status);
}

int MPI_Sendrecv_replace(void* data, int count, MPI_Datatype type, int to, int send_tag, int from,
                         int tag, MPI_Comm comm, MPI_Status* status) {
  const MpiCall call(PARPATH_CALLER);
  const TypedBuffer both(data, count, type);
  return send_and_receive(both, to, send_tag, both, from, tag, comm, status);
}

int MPI_Probe(int from, int tag, MPI_Comm comm, MPI_Status* status) {
  const MpiCall call(PARPATH_CALLER);
  call.process.wait_until([&] { return find_message(from, tag, comm, status, nullptr); });
  return MPI_SUCCESS;
}

int MPI_Mprobe(int from, int tag, MPI_Comm comm, MPI_Message* message, MPI_Status* status) {
  const MpiCall call(PARPATH_CALLER);
  call.process.wait_until([&] { return find_message(from, tag, comm, status, message); });
  return MPI_SUCCESS;
}

int MPI_Iprobe(int from, int tag, MPI_Comm comm, int* flag, MPI_Status* status) {
  return polling(PARPATH_CALLER,
                 [=](Process&) { *flag = find_message(from, tag, comm, status, nullptr) ? 1 : 0; });
}

int MPI_Improbe(int from, int tag, MPI_Comm comm, int* flag, MPI_Message* message,
                MPI_Status* status) {
  return polling(PARPATH_CALLER,
                 [=](Process&) { *flag = find_message(from, tag, comm, status, message) ? 1 : 0; });
}

int MPI_Mrecv(void* into, int count, MPI_Datatype type, MPI_Message* message, MPI_Status* status) {
  const MpiCall call(PARPATH_CALLER);
  return wait_for(receive_claimed({into, count, type}, message), status);
}

int MPI_Imrecv(void* into, int count, MPI_Datatype type, MPI_Message* message,
               MPI_Request* request) {
  const MpiCall call(PARPATH_CALLER);
  return hand_out(receive_claimed({into, count, type}, message), request);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name, bugprone-macro-parentheses)
