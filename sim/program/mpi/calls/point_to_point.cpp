// Sends, receives and probes.
#include "sim/program/mpi/calls/call.hpp"

namespace parpath {
namespace {

/// A send or a receive, as the program's arguments give it.
struct Exchange {
  /// Without a mode it is a receive.
  Pending start() const {
    Messenger& messenger = Process::running->messenger;
    return mode ? messenger.send(comm, peer, tag, data, *mode)
                : messenger.receive(comm, peer, tag, data);
  }

  /// Of a blocking call.
  std::optional<BufferWatch> occupy_buffer() const {
    if (peer == MPI_PROC_NULL || data.bytes() == 0) return std::nullopt;
    return std::optional<BufferWatch>(std::in_place, *Process::running, data, use(), true);
  }

  Use use() const { return mode ? Use::read : Use::filled; }

  void run(MPI_Status* status) const {
    const auto occupied = occupy_buffer();
    wait_for(start(), status);
  }

  Started start_watched() const {
    Started started;
    Exchange own = *this;
    if (peer != MPI_PROC_NULL) own.data = watched(data, use(), started.watches);
    started.pending = own.start();
    return started;
  }

  void hand_out_persistent(MPI_Request* request) const {
    if (peer != MPI_PROC_NULL)
      mode ? require_tag(tag), void(comm.checked(peer)) : void(awaiting_message(comm, peer, tag));
    own_mpi().requests.add(
        {.start = [*this] { return start_watched(); }, .subject = Process::running->subject},
        request);
  }

  Communicator comm;
  TypedBuffer data;
  int peer;
  int tag;
  std::optional<SendMode> mode{};
};

void send_and_receive(const Exchange& send, const Exchange& receive, MPI_Status* status) {
  const Pending sent = send.start();
  receive.run(status);
  wait_for(sent);
}

/// With `claimed`, the message is kept for MPI_Mrecv.
bool find_message(const Communicator& comm, int from, int tag, MPI_Status* status,
                  MPI_Message* claimed) {
  Process& process = *Process::running;
  if (from == MPI_PROC_NULL) {
    Status{MPI_PROC_NULL}.write_to(status);
    if (claimed != nullptr) *claimed = as_program_knows(MPI_MESSAGE_NO_PROC);
    return true;
  }
  process.position.awaited = awaiting_message(comm, from, tag);
  const MessagePointer message = claimed == nullptr ? process.messenger.probe(comm, from, tag)
                                                    : process.messenger.claim(comm, from, tag);
  if (claimed != nullptr) *claimed = message ? own_mpi().messages.add(message) : MPI_MESSAGE_NULL;
  if (message == nullptr) return false;
  message->status().write_to(status);
  if (claimed != nullptr) process.polling_loop.forget();
  return true;
}

Pending receive_claimed(const TypedBuffer& into, MPI_Message* handle) {
  if (argument(handle) == as_program_knows(MPI_MESSAGE_NO_PROC)) {
    *handle = MPI_MESSAGE_NULL;
    return Pending::done({MPI_PROC_NULL});
  }
  const MessagePointer message = own_mpi().messages[*handle];
  own_mpi().messages.remove(handle);
  return Process::running->messenger.receive_claimed(message, into);
}

}  // namespace
}  // namespace parpath

using namespace parpath;

// NOLINTBEGIN(bugprone-macro-parentheses)
#define PARPATH_SENDS(blocking, immediate, mode)                                                 \
  int blocking(const void* data, int count, MPI_Datatype type, int to, int tag, MPI_Comm comm) { \
    return timed_call(PARPATH_CALLER, comm, [&](CommObject& object) {                            \
      Exchange{object.comm, {data, count, type}, to, tag, mode}.run(MPI_STATUS_IGNORE);          \
    });                                                                                          \
  }                                                                                              \
  int immediate(const void* data, int count, MPI_Datatype type, int to, int tag, MPI_Comm comm,  \
                MPI_Request* request) {                                                          \
    return timed_call(PARPATH_CALLER, comm, [&](CommObject& object) {                            \
      hand_out(Exchange{object.comm, {data, count, type}, to, tag, mode}.start_watched(),        \
               request);                                                                         \
    });                                                                                          \
  }                                                                                              \
  int blocking##_init(const void* data, int count, MPI_Datatype type, int to, int tag,           \
                      MPI_Comm comm, MPI_Request* request) {                                     \
    return local_call(PARPATH_CALLER, comm, [&](CommObject& object) {                            \
      Exchange{object.comm, {data, count, type}, to, tag, mode}.hand_out_persistent(request);    \
    });                                                                                          \
  }
// NOLINTEND(bugprone-macro-parentheses)

PARPATH_SENDS(MPI_Send, MPI_Isend, SendMode::standard)
PARPATH_SENDS(MPI_Rsend, MPI_Irsend, SendMode::ready)
PARPATH_SENDS(MPI_Ssend, MPI_Issend, SendMode::synchronous)
PARPATH_SENDS(MPI_Bsend, MPI_Ibsend, SendMode::buffered)

int MPI_Recv(void* into, int count, MPI_Datatype type, int from, int tag, MPI_Comm comm,
             MPI_Status* status) {
  return timed_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    Exchange{object.comm, {into, count, type}, from, tag}.run(status);
  });
}

int MPI_Irecv(void* into, int count, MPI_Datatype type, int from, int tag, MPI_Comm comm,
              MPI_Request* request) {
  return timed_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    hand_out(Exchange{object.comm, {into, count, type}, from, tag}.start_watched(), request);
  });
}

int MPI_Recv_init(void* into, int count, MPI_Datatype type, int from, int tag, MPI_Comm comm,
                  MPI_Request* request) {
  return local_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    Exchange{object.comm, {into, count, type}, from, tag}.hand_out_persistent(request);
  });
}

int MPI_Sendrecv(const void* data, int send_count, MPI_Datatype send_type, int to, int send_tag,
                 void* into, int count, MPI_Datatype type, int from, int tag, MPI_Comm comm,
                 MPI_Status* status) {
  return timed_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    const Exchange send{
        object.comm, {data, send_count, send_type}, to, send_tag, SendMode::standard};
    const auto occupied = send.occupy_buffer();
    send_and_receive(send, {object.comm, {into, count, type}, from, tag}, status);
  });
}

int MPI_Sendrecv_replace(void* data, int count, MPI_Datatype type, int to, int send_tag, int from,
                         int tag, MPI_Comm comm, MPI_Status* status) {
  return timed_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    const TypedBuffer both(data, count, type);
    send_and_receive({object.comm, both, to, send_tag, SendMode::standard},
                     {object.comm, both, from, tag}, status);
  });
}

int MPI_Probe(int from, int tag, MPI_Comm comm, MPI_Status* status) {
  return timed_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    Process::running->wait_until(
        [&] { return find_message(object.comm, from, tag, status, nullptr); });
  });
}

int MPI_Mprobe(int from, int tag, MPI_Comm comm, MPI_Message* message, MPI_Status* status) {
  return timed_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    Process::running->wait_until(
        [&] { return find_message(object.comm, from, tag, status, &argument(message)); });
  });
}

int MPI_Iprobe(int from, int tag, MPI_Comm comm, int* flag, MPI_Status* status) {
  return polling_call(PARPATH_CALLER, comm, [=](CommObject& object) {
    argument(flag) = as_flag(find_message(object.comm, from, tag, status, nullptr));
  });
}

int MPI_Improbe(int from, int tag, MPI_Comm comm, int* flag, MPI_Message* message,
                MPI_Status* status) {
  return polling_call(PARPATH_CALLER, comm, [=](CommObject& object) {
    argument(flag) = as_flag(find_message(object.comm, from, tag, status, &argument(message)));
  });
}

int MPI_Mrecv(void* into, int count, MPI_Datatype type, MPI_Message* message, MPI_Status* status) {
  return timed_call(PARPATH_CALLER, [&] {
    wait_for(receive_claimed({into, count, type}, message), status);
  });
}

int MPI_Imrecv(void* into, int count, MPI_Datatype type, MPI_Message* message,
               MPI_Request* request) {
  return timed_call(PARPATH_CALLER, [&] {
    Started started;
    const bool has_peer = argument(message) != as_program_knows(MPI_MESSAGE_NO_PROC);
    started.pending = receive_claimed(
        watched({into, has_peer ? count : 0, type}, Use::filled, started.watches), message);
    hand_out(std::move(started), request);
  });
}

int MPI_Buffer_attach(void* start, int size) {
  return local_call(PARPATH_CALLER, [&] {
    auto& buffer = Process::running->messenger.send_buffer;
    if (size < 0) fail(MPI_ERR_BUFFER, "the size is {}", size);
    if (buffer) {
      reject_misuse(MPI_ERR_BUFFER, "only one buffer may be attached at a time",
                    {Process::running->rank, buffer->attached_by, "attaches one"},
                    own_step("attaches another"));
    }
    buffer = std::make_shared<Messenger::SendBuffer>(
        Messenger::SendBuffer{start, size, 0, present_call()});
  });
}

int MPI_Buffer_detach(void* start, int* size) {
  return local_call(PARPATH_CALLER, [&] {
    const auto buffer = std::exchange(Process::running->messenger.send_buffer, nullptr);
    argument(static_cast<void**>(start)) = buffer ? buffer->start : nullptr;
    argument(size) = buffer ? buffer->size : 0;
  });
}
