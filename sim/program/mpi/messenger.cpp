#include "sim/program/mpi/messenger.hpp"

#include "sim/program/run/execution.hpp"

namespace parpath {
namespace {

MatchKey key_of_receive(const Communicator& comm, int from, int tag) {
  return {comm.context, from == MPI_ANY_SOURCE ? any_rank : from,
          tag == MPI_ANY_TAG ? any_tag : tag};
}

Pending start_operation(const Awaited& awaited) {
  Pending pending{std::make_shared<Operation>()};
  pending->awaited = awaited;
  return pending;
}

Pending with_no_peer() {
  Pending pending = start_operation({});
  pending->status.MPI_SOURCE = MPI_PROC_NULL;
  pending->complete();
  return pending;
}

void require_tag(int tag) {
  if (tag < 0) misuse(fmt::format("the tag is {}", tag));
}

}  // namespace

void Operation::complete() {
  Process::running->messenger.complete(*this);
}

Awaited awaiting_message(const Communicator& comm, int from, int tag) {
  if (tag != MPI_ANY_TAG) require_tag(tag);
  return {Awaited::Kind::message,
          from == MPI_ANY_SOURCE ? any_rank : comm.in_world(comm.checked(from)),
          tag == MPI_ANY_TAG ? any_tag : tag};
}

void MpiMessage::happen(Process& process) {
  process.messenger.on_arrival(shared_from_this());
}

Pending Messenger::send(const Communicator& comm, int to, int tag, Buffer bytes, SendMode mode) {
  if (to == MPI_PROC_NULL) return with_no_peer();
  require_tag(tag);
  Execution& execution = process_.execution;
  const auto message = std::make_shared<MpiMessage>();
  const std::uint32_t call = execution.accounts.number_of(process_.position.call);
  message->to = comm.in_world(comm.checked(to));
  message->tag = comm.is_collective ? Tag::collective : Tag::program;
  message->key = {comm.context, comm.rank, tag};
  message->details = {bytes.size(), {}, call, call, tag};
  message->wire_bytes = std::max<std::size_t>(
      bytes.size(), comm.is_collective ? 0 : execution.world.alterations.least_update_bytes);
  message->contents = std::move(bytes);
  const bool is_eager =
      message->wire_bytes <= execution.world.hardware.costs(message->to).eager_limit;
  message->bytes = is_eager ? message->wire_bytes : 0;

  Pending pending = start_operation({Awaited::Kind::receive, message->to, tag});
  const bool waits =
      mode == SendMode::synchronous ||
      (mode == SendMode::standard && (!is_eager || process_.port.disturbances().is_unbuffered()));
  waits ? void(message->sender = pending) : pending->complete();
  // So the ranks print in the order of time, and a receiver keeps up with a loop of sends.
  process_.catch_up();
  process_.port.send(process_.core, message, message->details);
  return pending;
}

Pending Messenger::receive(const Communicator& comm, int from, int tag,
                           std::optional<TypedBuffer> into) {
  if (from == MPI_PROC_NULL) return with_no_peer();
  Pending pending = start_operation(awaiting_message(comm, from, tag));
  pending->into = into;
  if (const auto message = matching_.post(key_of_receive(comm, from, tag), pending.operation))
    on_match(*message, pending);
  return pending;
}

MessagePointer Messenger::probe(const Communicator& comm, int from, int tag) const {
  return matching_.probe(key_of_receive(comm, from, tag)).value_or(nullptr);
}

MessagePointer Messenger::claim(const Communicator& comm, int from, int tag) {
  return matching_.claim(key_of_receive(comm, from, tag)).value_or(nullptr);
}

Pending Messenger::receive_claimed(const MessagePointer& message, const TypedBuffer& into) {
  Pending pending = start_operation({Awaited::Kind::message, message->from, message->key.tag});
  pending->into = into;
  on_match(message, pending);
  return pending;
}

void Messenger::on_arrival(const MessagePointer& message) {
  if (const auto receive = matching_.arrive(message->key, message)) on_match(message, {*receive});
}

// A sender that waits, or whose data do, is told of the match by an empty message.
void Messenger::on_match(const MessagePointer& message, const Pending& receive) {
  const bool is_eager = message->bytes == message->wire_bytes;
  if (is_eager) deliver(*message, *receive.operation);
  if (is_eager && message->sender.operation == nullptr) return;

  World& world = process_.execution.world;
  Process& sender = process_.execution.process(message->from);
  const auto release_sender = [&sender, message](Time when) {
    if (message->sender.operation) sender.post(when, [message] { message->sender->complete(); });
  };
  const auto on_data = [=, this](Time when) {
    process_.post(when, [=, this] { deliver(*message, *receive.operation); });
    release_sender(when);
  };
  const auto on_reply = [=, &world](Time when) {
    if (is_eager) return release_sender(when);
    world.stream(message->from, message->to, message->tag, message->wire_bytes, when, on_data);
  };
  process_.catch_up();
  process_.core.pay_for_sending(world.hardware.on_same_host(process_.rank, sender.rank), 0);
  world.stream(process_.rank, sender.rank, message->tag, 0, process_.core.now(), on_reply);
}

void Messenger::deliver(MpiMessage& message, Operation& receive) {
  MessageAccounts& accounts = process_.execution.accounts;
  message.details.call = accounts.number_of(process_.position.call);
  process_.port.receive(process_.core, message.envelope, message.wire_bytes, message.details);
  receive.status = message.status();
  receive.into ? receive.into->unpack(message.contents)
               : void(receive.bytes = std::move(message.contents));
  if (message.tag == Tag::collective || receive.is_abandoned) {
    accounts.on_read(message.envelope.name);
  } else {
    receive.unread = message.envelope.name;
  }
  complete(receive);
}

void Messenger::cancel(const Pending& receive) {
  if (!matching_.cancel(receive.operation)) return;
  receive->status.cancelled = 1;
  complete(*receive.operation);
}

void Messenger::complete(Operation& operation) {
  operation.done_as = ++completion_count_;
  if (operation.waiter) ready_.push_back(operation.waiter);
}

void Messenger::resume_collectives() {
  while (!ready_.empty()) {
    const std::coroutine_handle<> next = ready_.front();
    ready_.pop_front();
    next.resume();
  }
}

}  // namespace parpath
