#pragma once

#include <deque>
#include <list>
#include <unordered_map>

#include "sim/machine/host_costs.hpp"
#include "sim/program/communicators.hpp"
#include "sim/program/operation.hpp"

namespace parpath {

class Process;

enum class SendMode { standard, synchronous, buffered };

/// A message, from its sending until a receive takes it.
struct Letter {
  MPI_Status status() const {
    return {source, message.tag, MPI_SUCCESS, static_cast<int>(message.bytes), 0};
  }

  ProgramMessage message;
  int source;  ///< in its communicator
  std::size_t wire_bytes;
  Buffer bytes;
  Pending sender;  ///< null unless the send waits for its receive
};

using LetterPointer = std::shared_ptr<Letter>;

/// One rank's sends and receives, by the rules of the MPI standard.
///
/// A message is matched when it arrives, so a receive from any source gets the first to arrive.
/// Those between two ranks on one communicator arrive in the order in which they were sent.
class Matcher {
 public:
  explicit Matcher(Process& process) : process_(process) {}

  Pending send(const Communicator& comm, int to, int tag, Buffer bytes,
               SendMode mode = SendMode::standard);
  Pending receive(const Communicator& comm, int from, int tag, std::optional<Region> into = {});

  /// The first message that has arrived and that such a receive would take; null if there is none.
  LetterPointer probe(const Communicator& comm, int from, int tag);

  /// Keeps a probed message from all receives but `receive_claimed`.
  void claim(const Communicator& comm, const LetterPointer& letter);
  Pending receive_claimed(const LetterPointer& letter, const Region& into);

  /// Only a receive that has no message yet can be.
  void cancel(const Pending& receive);

  void complete(Operation& operation);

  /// Those whose awaited step is done go on to their next.
  void resume_collectives();

 private:
  struct Posted {
    int source;
    int tag;
    Pending receive;
  };

  struct Queues {
    std::list<Posted> posted;
    std::list<LetterPointer> unexpected;
  };

  struct Channel {
    std::array<std::uint32_t, 2> sent_count{};  ///< of the program's own, and of collectives
    std::array<Time, 2> last_due{};
  };

  void on_arrival(std::uint64_t context, const LetterPointer& letter);
  void match(const LetterPointer& letter, const Pending& receive);
  void deliver(Letter& letter, Operation& receive);
  void pay_overhead(HostCosts::End end, Rank peer, std::size_t bytes);
  void forget_if_empty(std::uint64_t context);

  Process& process_;
  std::unordered_map<std::uint64_t, Queues> queues_;  ///< by context
  std::unordered_map<Rank, Channel> channels_;
  std::deque<std::coroutine_handle<>> ready_;
  std::uint64_t completion_count_ = 0;
};

/// What a receive or a probe with these arguments waits for. It ends the run if they are wrong.
Awaited awaiting_message(const Communicator& comm, int from, int tag);

}  // namespace parpath
