#include "sim/program/mpi/messenger.hpp"

#include "sim/program/check/message_rules.hpp"
#include "sim/program/run/execution.hpp"

namespace parpath {
namespace {

MatchKey key_of_receive(const Communicator& comm, int from, int tag) {
  return {comm.context, from == MPI_ANY_SOURCE ? any_rank : from,
          tag == MPI_ANY_TAG ? any_tag : tag};
}

}  // namespace

void require_tag(int tag) {
  if (tag < 0) fail(MPI_ERR_TAG, "the tag is {}", tag);
}

Awaited awaiting_message(const Communicator& comm, int from, int tag) {
  if (tag != MPI_ANY_TAG) require_tag(tag);
  return {Awaited::Kind::message, from == MPI_ANY_SOURCE ? any_rank : comm.in_world(from),
          tag == MPI_ANY_TAG ? any_tag : tag};
}

void MpiMessage::happen(Process& process) {
  process.messenger.on_arrival(shared_from_this());
}

Pending Messenger::send(const Communicator& comm, int to, int tag, const TypedBuffer& data,
                        SendMode mode) {
  return send(comm, to, tag, data.pack(), mode, data.type());
}

Pending Messenger::send(const Communicator& comm, int to, int tag, Buffer bytes, SendMode mode,
                        TypePointer type) {
  if (to == MPI_PROC_NULL) return Pending::done({MPI_PROC_NULL});
  require_tag(tag);
  Execution& execution = process_.execution;
  const auto message = std::make_shared<MpiMessage>();
  const std::uint32_t call = execution.accounts.number_of(comm.call.value_or(present_call()));
  message->to = comm.in_world(to);
  message->tag = comm.is_collective ? Tag::collective : Tag::program;
  message->key = {comm.context, comm.rank, tag};
  message->details = {bytes.size(), {}, call, call, tag, static_cast<std::uint32_t>(comm.context)};
  message->wire_bytes = std::max<std::size_t>(
      bytes.size(), comm.is_collective ? 0 : execution.world.alterations.least_update_bytes);
  message->contents = std::move(bytes);
  message->type = std::move(type);
  const bool is_eager =
      message->wire_bytes <= execution.world.hardware.costs(message->to).eager_limit;
  message->bytes = is_eager ? message->wire_bytes : 0;
  if (mode == SendMode::buffered && !comm.is_collective) take_room_for(*message);

  Pending pending = Pending::start({Awaited::Kind::receive, message->to, tag});
  pending->message = message;
  const bool waits =
      mode == SendMode::synchronous ||
      (mode != SendMode::buffered && (!is_eager || process_.port.disturbances().is_unbuffered()));
  waits ? void(message->sender = pending) : pending->complete();
  // So the ranks print in the order of time, and a receiver keeps up with a loop of sends.
  process_.catch_up();
  message->is_ready_send = mode == SendMode::ready;
  message->found_no_receive =
      message->is_ready_send &&
      !execution.process(message->to).messenger.matching_.expects(message->key);
  process_.port.send(process_.core, message, message->details);
  return pending;
}

// A message that is sent eagerly leaves the buffer at once. Any other stays until it is received.
void Messenger::take_room_for(MpiMessage& message) {
  const std::size_t room = message.details.size + (has_first_handles() ? 0 : MPI_BSEND_OVERHEAD);
  if (!check_room(send_buffer.get(), room)) return;
  if (message.is_eager() && !process_.port.disturbances().is_unbuffered()) return;
  send_buffer->used += room;
  message.on_match = [buffer = send_buffer, room] { buffer->used -= room; };
}

Pending Messenger::receive(const Communicator& comm, int from, int tag,
                           std::optional<TypedBuffer> into) {
  if (from == MPI_PROC_NULL) return Pending::done({MPI_PROC_NULL});
  Pending pending = Pending::start(awaiting_message(comm, from, tag));
  if (comm.call) pending->call = *comm.call;
  pending->into = std::move(into);
  if (const auto message = matching_.post(key_of_receive(comm, from, tag), pending.operation))
    on_match(*message, pending);
  return pending;
}

MessagePointer Messenger::probe(const Communicator& comm, int from, int tag) {
  MessagePointer message = matching_.probe(key_of_receive(comm, from, tag)).value_or(nullptr);
  if (message) note_choice(*message, awaiting_message(comm, from, tag), present_call());
  return message;
}

MessagePointer Messenger::claim(const Communicator& comm, int from, int tag) {
  MessagePointer message = probe(comm, from, tag);
  if (message) matching_.withdraw(message);
  return message;
}

Pending Messenger::receive_claimed(const MessagePointer& message, const TypedBuffer& into) {
  Pending pending = Pending::start({Awaited::Kind::message, message->from, message->key.tag});
  pending->into = into;
  on_match(message, pending);
  return pending;
}

void Messenger::note_choice(MpiMessage& message, const Awaited& awaited, const CallSite& call) {
  if (awaited.peer != any_rank || message.details.choice.number != 0) return;
  message.details.choice = {++choice_count_, process_.execution.accounts.number_of(call),
                            awaited.tag == any_tag};
}

void Messenger::on_arrival(const MessagePointer& message) {
  if (message->stage == MpiMessage::Stage::cancelled) return;
  if (const auto receive = matching_.arrive(message->key, message))
    return on_match(message, {*receive});
  message->found_no_receive = true;
}

// A sender that waits, or whose data do, is told of the match by an empty message.
void Messenger::on_match(const MessagePointer& message, const Pending& receive) {
  message->stage = MpiMessage::Stage::matched;
  note_choice(*message, receive->awaited, receive->call);
  check_match(*message, *receive.operation);
  if (message->on_match) std::exchange(message->on_match, nullptr)();
  const bool is_eager = message->is_eager();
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
  const bool is_collective = message.tag == Tag::collective;
  message.details.call = accounts.number_of(is_collective ? receive.call : process_.position.call);
  process_.port.receive(process_.core, message.envelope, message.wire_bytes, message.details);
  receive.status = message.status();
  try {
    receive.into ? receive.into->unpack(message.contents)
                 : void(receive.bytes = std::move(message.contents));
  } catch (const MpiError&) {
    receive.status.bytes = receive.into->bytes();
    receive.keep_error();
  }
  if (is_collective || receive.is_abandoned) {
    accounts.on_read(message.envelope.name);
  } else {
    receive.unread = message.envelope.name;
  }
  receive.complete();
}

void Messenger::cancel(const Pending& operation) {
  const MessagePointer message = operation->message.lock();
  if (message && message->stage == MpiMessage::Stage::unmatched && !is_first_mpi()) {
    message->stage = MpiMessage::Stage::cancelled;
    process_.execution.process(message->to).messenger.matching_.withdraw(message);
    process_.execution.accounts.on_read(message->envelope.name);
  } else if (!matching_.cancel(operation.operation)) {
    return;
  }
  operation->status.is_cancelled = true;
  operation->complete();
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
