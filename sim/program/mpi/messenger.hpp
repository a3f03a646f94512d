#pragma once

#include <deque>

#include "sim/machine/port.hpp"
#include "sim/program/mpi/communicator.hpp"
#include "sim/program/mpi/matching.hpp"
#include "sim/program/mpi/operation.hpp"

namespace parpath {

class Process;

/// All that comes to a program's port. Its rank deals with it in the first MPI call from then on.
struct Arrival : Incoming {
  virtual ~Arrival() = default;
  virtual void happen(Process& process) = 0;
};

enum class SendMode { standard, ready, synchronous, buffered };

/// A message, from its sending until a receive takes it. Of a rendezvous, only the envelope goes
/// through the port.
struct MpiMessage final : Arrival, std::enable_shared_from_this<MpiMessage> {
  enum class Stage { unmatched, matched, cancelled };

  void happen(Process& process) override;

  Status status() const { return {key.source, key.tag, details.size}; }
  bool is_eager() const { return bytes == wire_bytes; }

  MatchKey key{};
  EventDetails details;
  std::size_t wire_bytes = 0;
  Buffer contents;
  TypePointer type;  ///< null for MPI's own bytes
  Pending sender;    ///< null unless the send waits for its receive
  Stage stage = Stage::unmatched;
  bool is_ready_send = false;
  bool found_no_receive = false;

  /// From now on its sender can know that it has been received.
  std::function<void()> on_match;
};

using MessagePointer = std::shared_ptr<MpiMessage>;

/// One rank's sends and receives: the eager and the rendezvous protocol, on top of its port.
///
/// A message is matched when the port gives it, so a receive from any source gets the first due.
class Messenger {
 public:
  explicit Messenger(Process& process) : process_(process) {}

  Pending send(const Communicator& comm, int to, int tag, const TypedBuffer& data,
               SendMode mode = SendMode::standard);
  Pending send(const Communicator& comm, int to, int tag, Buffer bytes,
               SendMode mode = SendMode::standard, TypePointer type = nullptr);
  Pending receive(const Communicator& comm, int from, int tag,
                  std::optional<TypedBuffer> into = {});

  /// The first message that has arrived and that such a receive would take; null if there is none.
  MessagePointer probe(const Communicator& comm, int from, int tag);

  /// The same, but it is kept from all receives except `receive_claimed`.
  MessagePointer claim(const Communicator& comm, int from, int tag);
  Pending receive_claimed(const MessagePointer& message, const TypedBuffer& into);

  /// Of a send or a receive that is not complete. It has no effect once that is matched.
  void cancel(const Pending& operation);

  void on_arrival(const MessagePointer& message);
  void complete(Operation& operation);

  /// Resumes each collective whose awaited send or receive is complete.
  void resume_collectives();

  /// What MPI_Buffer_attach gave. Messages are not copied there, but they take up its room.
  struct SendBuffer {
    void* start = nullptr;
    int size = 0;
    std::size_t used = 0;
    CallSite attached_by;
  };

  std::shared_ptr<SendBuffer> send_buffer;

 private:
  void take_room_for(MpiMessage& message);
  void note_choice(MpiMessage& message, const Awaited& awaited, const CallSite& call);
  void on_match(const MessagePointer& message, const Pending& receive);
  void deliver(MpiMessage& message, Operation& receive);

  Process& process_;
  Matching<MessagePointer, std::shared_ptr<Operation>> matching_;
  std::deque<std::coroutine_handle<>> ready_;
  std::uint64_t completion_count_ = 0;
  std::uint32_t choice_count_ = 0;
};

/// What a receive or a probe with these arguments waits for. It fails if they are wrong.
Awaited awaiting_message(const Communicator& comm, int from, int tag);

void require_tag(int tag);

}  // namespace parpath
