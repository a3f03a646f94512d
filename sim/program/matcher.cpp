#include "sim/program/matcher.hpp"

#include "sim/program/execution.hpp"

namespace parpath {
namespace {

bool selects(int source, int tag, const Letter& letter) {
  return (source == MPI_ANY_SOURCE || source == letter.source) &&
         (tag == MPI_ANY_TAG || tag == letter.message.tag);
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
  Process::running->matcher.complete(*this);
}

Awaited awaiting_message(const Communicator& comm, int from, int tag) {
  if (tag != MPI_ANY_TAG) require_tag(tag);
  return {Awaited::Kind::message,
          from == MPI_ANY_SOURCE ? any_rank : comm.in_world(comm.checked(from)),
          tag == MPI_ANY_TAG ? any_tag : tag};
}

Pending Matcher::send(const Communicator& comm, int to, int tag, Buffer bytes, SendMode mode) {
  if (to == MPI_PROC_NULL) return with_no_peer();
  require_tag(tag);
  Execution& execution = process_.execution;
  const Rank peer = comm.in_world(comm.checked(to));
  const std::size_t wire_bytes = std::max<std::size_t>(
      bytes.size(), comm.is_collective ? 0 : execution.world.alterations.least_update_bytes);
  const bool is_eager = wire_bytes <= execution.process(peer).costs.eager_limit;
  const std::size_t first_bytes = is_eager ? wire_bytes : 0;

  process_.catch_up();
  pay_overhead(HostCosts::End::sending, peer, first_bytes);
  const Time now = process_.clock.now();
  Channel& channel = channels_[peer];
  const std::size_t series = comm.is_collective ? 1 : 0;
  const MessageName name{process_.rank, peer, comm.is_collective ? Tag::collective : Tag::program,
                         ++channel.sent_count[series]};
  const Time undisturbed = execution.network.carry(process_.rank, peer, first_bytes, now);
  const Time late = process_.disturbances.lateness(name, now, undisturbed);
  const Time due = channel.last_due[series] =
      std::max(channel.last_due[series], undisturbed + late);

  const auto letter = std::make_shared<Letter>(
      Letter{{{name, now, due, late}, process_.position.call, tag, bytes.size()},
             comm.rank,
             wire_bytes,
             std::move(bytes),
             {}});
  Pending pending = start_operation({Awaited::Kind::receive, peer, tag});
  const bool waits =
      mode == SendMode::synchronous ||
      (mode == SendMode::standard && (!is_eager || process_.disturbances.is_unbuffered()));
  waits ? void(letter->sender = pending) : pending->complete();
  execution.journal.on_sent(letter->message, process_.clock);
  Process& receiver = execution.process(peer);
  receiver.post(due, [&receiver, context = comm.context, letter] {
    receiver.matcher.on_arrival(context, letter);
  });
  return pending;
}

Pending Matcher::receive(const Communicator& comm, int from, int tag, std::optional<Region> into) {
  if (from == MPI_PROC_NULL) return with_no_peer();
  Pending pending = start_operation(awaiting_message(comm, from, tag));
  pending->into = into;
  if (const LetterPointer letter = probe(comm, from, tag)) {
    claim(comm, letter);
    match(letter, pending);
  } else {
    queues_[comm.context].posted.push_back({from, tag, pending});
  }
  return pending;
}

LetterPointer Matcher::probe(const Communicator& comm, int from, int tag) {
  const auto queues = queues_.find(comm.context);
  if (queues == queues_.end()) return nullptr;
  for (const LetterPointer& letter : queues->second.unexpected) {
    if (selects(from, tag, *letter)) return letter;
  }
  return nullptr;
}

void Matcher::claim(const Communicator& comm, const LetterPointer& letter) {
  auto& unexpected = queues_[comm.context].unexpected;
  unexpected.erase(std::ranges::find(unexpected, letter));
  forget_if_empty(comm.context);
}

Pending Matcher::receive_claimed(const LetterPointer& letter, const Region& into) {
  Pending pending = start_operation(
      {Awaited::Kind::message, letter->message.envelope.name.from, letter->message.tag});
  pending->into = into;
  match(letter, pending);
  return pending;
}

void Matcher::on_arrival(std::uint64_t context, const LetterPointer& letter) {
  Queues& queues = queues_[context];
  const auto first = std::ranges::find_if(queues.posted, [&](const Posted& posted) {
    return selects(posted.source, posted.tag, *letter);
  });
  if (first == queues.posted.end()) return queues.unexpected.push_back(letter);
  const Pending pending = first->receive;
  queues.posted.erase(first);
  forget_if_empty(context);
  match(letter, pending);
}

// A sender that waits, or whose data do, is told of the match by an empty message.
void Matcher::match(const LetterPointer& letter, const Pending& receive) {
  const bool is_eager = letter->wire_bytes <= process_.costs.eager_limit;
  if (is_eager) deliver(*letter, *receive.operation);
  if (is_eager && letter->sender.operation == nullptr) return;

  Execution& execution = process_.execution;
  Process& sender = execution.process(letter->message.envelope.name.from);
  process_.catch_up();
  pay_overhead(HostCosts::End::sending, sender.rank, 0);
  const Time told = execution.network.carry(process_.rank, sender.rank, 0, process_.clock.now());
  const auto release_sender = [&sender, letter](Time when) {
    if (letter->sender.operation) sender.post(when, [letter] { letter->sender->complete(); });
  };
  if (is_eager) return release_sender(told);

  const auto on_arrival = [=, this](Time when) {
    process_.post(when, [=, this] { deliver(*letter, *receive.operation); });
    release_sender(when);
  };
  // Within a host each flow would get the whole rate, however many one rank starts.
  if (letter->wire_bytes <= property::usual_eager_limit ||
      execution.world.hardware.on_same_host(sender.rank, process_.rank))
    return on_arrival(
        execution.network.carry(sender.rank, process_.rank, letter->wire_bytes, told));
  process_.inside_smpi([&] {
    execution.start_flow(sender.rank, process_.rank, letter->wire_bytes, told, on_arrival);
  });
}

void Matcher::deliver(Letter& letter, Operation& receive) {
  const MessageName& name = letter.message.envelope.name;
  pay_overhead(HostCosts::End::receiving, name.from, letter.wire_bytes);
  Journal& journal = process_.execution.journal;
  journal.on_received(letter.message, process_.position.call, process_.clock);
  receive.status = letter.status();
  receive.into ? receive.into->unpack(letter.bytes) : void(receive.bytes = std::move(letter.bytes));
  if (name.tag == Tag::collective || receive.is_abandoned) {
    journal.on_read(name);
  } else {
    receive.unread = name;
  }
  complete(receive);
}

void Matcher::cancel(const Pending& receive) {
  for (auto& [context, queues] : queues_) {
    const auto is_it = [&](const Posted& one) {
      return one.receive.operation == receive.operation;
    };
    if (queues.posted.remove_if(is_it) == 0) continue;
    receive->status.cancelled = 1;
    return complete(*receive.operation);
  }
}

void Matcher::complete(Operation& operation) {
  operation.done_as = ++completion_count_;
  if (operation.waiter) ready_.push_back(operation.waiter);
}

void Matcher::resume_collectives() {
  while (!ready_.empty()) {
    const std::coroutine_handle<> next = ready_.front();
    ready_.pop_front();
    next.resume();
  }
}

void Matcher::pay_overhead(HostCosts::End end, Rank peer, std::size_t bytes) {
  const bool on_same_host = process_.execution.world.hardware.on_same_host(process_.rank, peer);
  process_.clock.communicate_for(process_.costs.overhead(end, on_same_host, bytes));
}

void Matcher::forget_if_empty(std::uint64_t context) {
  const Queues& queues = queues_[context];
  if (queues.posted.empty() && queues.unexpected.empty()) queues_.erase(context);
}

}  // namespace parpath
