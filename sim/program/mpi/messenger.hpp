#pragma once

#include <deque>

#include "sim/machine/port.hpp"
#include "sim/program/mpi/communicators.hpp"
#include "sim/program/mpi/matching.hpp"
#include "sim/program/mpi/operation.hpp"

namespace parpath {

class Process;

/// All that comes to a program's port. Its rank deals with it in the first MPI call from then on.
struct Arrival : Incoming {
  virtual ~Arrival() = default;
  virtual void happen(Process& process) = 0;
};

enum class SendMode { standard, synchronous, buffered };

/// A message, from its sending until a receive takes it. Of a rendezvous, only the envelope goes
/// through the port.
struct MpiMessage final : Arrival, std::enable_shared_from_this<MpiMessage> {
  void happen(Process& process) override;

  MPI_Status status() const {
    return {key.source, key.tag, MPI_SUCCESS, static_cast<int>(details.size), 0};
  }

  MatchKey key{};
  EventDetails details;
  std::size_t wire_bytes = 0;
  Buffer contents;
  Pending sender;  ///< null unless the send waits for its receive
};

using MessagePointer = std::shared_ptr<MpiMessage>;

/// One rank's sends and receives: the eager and the rendezvous protocol, on top of its port.
///
/// A message is matched when the port gives it, so a receive from any source gets the first due.
class Messenger {
 public:
  explicit Messenger(Process& process) : process_(process) {}

  Pending send(const Communicator& comm, int to, int tag, Buffer bytes,
               SendMode mode = SendMode::standard);
  Pending receive(const Communicator& comm, int from, int tag,
                  std::optional<TypedBuffer> into = {});

  /// The first message that has arrived and that such a receive would take; null if there is none.
  MessagePointer probe(const Communicator& comm, int from, int tag) const;

  /// The same, but it is kept from all receives except `receive_claimed`.
  MessagePointer claim(const Communicator& comm, int from, int tag);
  Pending receive_claimed(const MessagePointer& message, const TypedBuffer& into);

  /// It has no effect on a receive that has its message already.
  void cancel(const Pending& receive);

  void on_arrival(const MessagePointer& message);
  void complete(Operation& operation);

  /// Resumes each collective whose awaited send or receive is complete.
  void resume_collectives();

 private:
  void on_match(const MessagePointer& message, const Pending& receive);
  void deliver(MpiMessage& message, Operation& receive);

  Process& process_;
  Matching<MessagePointer, std::shared_ptr<Operation>> matching_;
  std::deque<std::coroutine_handle<>> ready_;
  std::uint64_t completion_count_ = 0;
};

/// What a receive or a probe with these arguments waits for. It ends the run if they are wrong.
Awaited awaiting_message(const Communicator& comm, int from, int tag);

}  // namespace parpath
