#include "sim/machine/port.hpp"

#include "sim/machine/world.hpp"

namespace parpath {

Port::Port(World& world, Rank rank)
    : world_(world),
      rank_(rank),
      disturbances_(world.schedule(), rank),
      carrier_(&world.direct_carrier()),
      sleeper_(world.scheduler) {}

void Port::send(Core& core, const IncomingPointer& message, const EventDetails& details) {
  const Rank to = message->to;
  core.pay_for_sending(world_.hardware.on_same_host(rank_, to), message->bytes);

  Channel& channel = channels_[to];
  message->from = rank_;
  message->start = message->arrival = core.now();
  if (to != rank_) {
    if (channel.route == nullptr) channel.route = &world_.hardware.route(rank_, to);
    message->route = channel.route;
    message->arrival += world_.hardware.time_alone(*channel.route, message->bytes);
    world_.interconnect().announce(message);
  }

  const MessageName name{rank_, to, message->tag,
                         ++channel.sent_with_tag[static_cast<std::size_t>(message->tag)]};
  const Time late = disturbances_.lateness(name, message->start, message->arrival);
  Order& order = channel.orders[message->tag == Tag::collective ? 1 : 0];
  const Time due = order.last_due = std::max(order.last_due, message->arrival + late);
  message->envelope = {name, message->start, due, late};
  message->last_arrival = &order.last_arrival;
  world_.events().record(rank_, core.clock, Event::Kind::sent, message->envelope, details);

  Port& receiver = world_.port(to);
  receiver.list(due, rank_, message);
  if (to != rank_) world_.interconnect().launch(message, *carrier_);
  if (due < receiver.asleep_until_ && !receiver.is_closed_) receiver.wake();
}

void Port::post(Time due, IncomingPointer notice) {
  list(due, rank_, std::move(notice));
  if (due < asleep_until_ && !is_closed_) wake();
}

void Port::list(Time due, Rank from, IncomingPointer incoming) {
  const bool goes_by_sender = world_.alterations.model.tie_break == TieBreak::lowest_sender;
  if (!is_closed_)
    listed_.emplace(Place{due, goes_by_sender ? from : 0, ++listed_count_}, std::move(incoming));
}

bool Port::poll(Time now) {
  if (now >= world_.horizon()) world_.scheduler.catch_up_to(now);
  while (first_due() <= now) {
    if (confirm(listed_.begin())) return true;
  }
  return false;
}

/// Asks the network about the first that is due. False if that has moved it down the list.
bool Port::confirm(List::iterator entry) {
  Incoming& incoming = *entry->second;
  if (incoming.last_arrival == nullptr) return true;
  world_.interconnect().confirm(incoming);
  Time& arrival = *std::exchange(incoming.last_arrival, nullptr);
  arrival = std::max({arrival, incoming.arrival, entry->first.due});
  if (arrival == entry->first.due) return true;
  auto moved = listed_.extract(entry);
  moved.key().due = arrival;
  listed_.insert(std::move(moved));
  return false;
}

void Port::wait(Core& core) {
  begin_waiting(core);
  while (!await_first()) {
  }
}

bool Port::await_first() {
  const Time due = first_due();
  const Time certain =
      due == Time::max() ? due : due - std::max(Time{}, world_.lookahead() - Time(1));
  if (certain <= world_.scheduler.now()) return confirm(listed_.begin());
  sleep_until(due, certain);
  return false;
}

IncomingPointer Port::take_first(Core& core) {
  return take(core, listed_.begin());
}

IncomingPointer Port::wait_for(Core& core, Rank sender) {
  const auto sender_of = [](const auto& entry) { return entry.second->from; };
  begin_waiting(core);
  while (true) {
    const auto entry = std::ranges::find(listed_, sender, sender_of);
    if (entry == listed_.end()) {
      sleep();
    } else if (confirm(entry)) {
      return take(core, entry);
    }
  }
}

void Port::begin_waiting(Core& core) {
  activity_before_wait_ = core.activity();
  if (core.activity() == Activity::busy) core.turn_to(Activity::waiting);
  if (Tracer* tracer = world_.events().tracer()) tracer->on_waiting(rank_, core.clock);
}

IncomingPointer Port::take(Core& core, List::iterator entry) {
  const Time due = entry->first.due;
  IncomingPointer incoming = std::move(listed_.extract(entry).mapped());
  world_.interconnect().complete(*incoming, *carrier_);
  const Time rest = std::max(Time{}, std::max(due, world_.scheduler.now()) - core.now());
  if (const auto activity = std::exchange(activity_before_wait_, std::nullopt)) {
    core.clock.idle_for(rest);
    core.turn_to(*activity);
  } else {
    core.clock.communicate_for(rest);
    held_in_polls_ += rest;
  }
  return incoming;
}

void Port::receive(Core& core, const Envelope& envelope, std::size_t bytes,
                   const EventDetails& details) {
  core.pay_for_receiving(world_.hardware.on_same_host(rank_, envelope.name.from), bytes);
  world_.events().record(rank_, core.clock, Event::Kind::received, envelope, details);
}

void Port::sleep_until(Time woken_for_sooner_than, Time at_the_latest) {
  asleep_until_ = woken_for_sooner_than;
  if (sleeps_for_good()) world_.on_rank_asleep();
  // A waking may be left over from a sleep that had ended by itself.
  do sleeper_.sleep_until(at_the_latest);
  while (sleeps_for_good());
  asleep_until_ = Time::min();
}

void Port::wake() {
  if (asleep_until_ == Time::min()) return;
  if (sleeps_for_good()) world_.on_rank_woken();
  asleep_until_ = Time::min();
  sleeper_.wake();
}

void Port::drain(Carrier& carrier) {
  for (const auto& [place, unread] : listed_) world_.interconnect().complete(*unread, carrier);
}

void Port::close() {
  is_closed_ = true;
  listed_.clear();
}

}  // namespace parpath
