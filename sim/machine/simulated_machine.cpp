#include "sim/machine/simulated_machine.hpp"

#include <simgrid/s4u/Actor.hpp>
#include <simgrid/s4u/Engine.hpp>

namespace parpath {
namespace {

namespace s4u = simgrid::s4u;

constexpr std::array<std::byte, max_message_bytes> padding{};

}  // namespace

SimulatedMachine::SimulatedMachine(World& world, MpiEndpoint& mpi, const WorkCounts& work, Tap& tap)
    : world_(world),
      mpi_(mpi),
      tap_(tap),
      costs_(world.hardware.costs(mpi.rank())),
      inbox_(world.inboxes[mpi.rank()]),
      disturbances_(world.schedule, mpi.rank()),
      clock_(work, costs_.work, disturbances_.slowdown(), {costs_.noise, mpi.rank()}) {
  tap.on_attached(clock_);
}

void SimulatedMachine::send(Rank to, Tag tag, Bytes bytes) {
  const Hardware& hardware = world_.hardware;
  const std::size_t size = size_on_wire(tag, bytes.size());

  clock_.communicate_for(
      costs_.overhead(HostCosts::End::sending, hardware.on_same_host(rank(), to), size));

  Channel& channel = channel_to(to);
  const MessageName name{rank(), to, tag, ++channel.sent_with_tag[static_cast<std::size_t>(tag)]};
  const Time now = clock_.now();
  const double latency_s = hardware.latency_s(channel.route, size);
  const Time undisturbed =
      world_.queues ? world_.queues->carry(rank(), to, size, now)
                    : now + time_from_seconds(latency_s + hardware.flow_s(channel.route, size));
  const Time late = disturbances_.lateness(name, now, undisturbed);
  channel.last_due = std::max(channel.last_due, undisturbed + late);
  const Envelope envelope{name, now, channel.last_due, late};
  tap_.on_sent(envelope, bytes);

  const auto parcel = std::make_shared<Parcel>(Parcel{envelope, {}, Parcel::Carrier::smpi, {}});
  if (world_.queues) {
    parcel->carrier = Parcel::Carrier::none;
  } else if (const auto s_per_byte = world_.bounds.longest_s_per_byte;
             s_per_byte && world_.takes_shortcuts) {
    parcel->wire = {now + time_from_seconds(latency_s),
                    time_from_seconds(*s_per_byte * static_cast<double>(size + envelope_bytes))};
    parcel->carrier = Parcel::Carrier::undecided;
    world_.wires.add(parcel->wire);
  }
  if (parcel->carrier != Parcel::Carrier::smpi || size > bytes.size())
    parcel->bytes.assign(bytes.begin(), bytes.end());
  parcel->is_padded = size > bytes.size();
  Inbox& inbox = world_.inboxes[to];
  inbox.add(parcel);
  if (!world_.queues) catch_up();
  if (goes_by_smpi(*parcel))
    mpi_.send(to, tag, parcel->is_padded ? Bytes(padding).first(size) : bytes);
  if (envelope.due < inbox.asleep_until) {
    inbox.asleep_until = Time::min();
    inbox.bell->release();
  }
}

std::optional<Message> SimulatedMachine::poll() {
  pay_for_poll();
  const Time now = clock_.now();
  tap_.on_polled(now);
  if (now >= caught_up_to_ + world_.lookahead()) catch_up();
  if (inbox_.first_due() > now) return std::nullopt;
  if (disturbances_.is_unbuffered() && ask_for_first_message() > now) return std::nullopt;
  // As with a probe and then a receive, the rank waits out what other traffic has added.
  return receive(inbox_.parcels.begin(), Lateness::is_communication);
}

Message SimulatedMachine::wait() {
  await_first_envelope();
  if (disturbances_.is_unbuffered())
    clock_.idle_for(std::max(Time{}, ask_for_first_message() - clock_.now()));
  return receive(inbox_.parcels.begin(), Lateness::is_idle_time);
}

// A kernel never waits for its sends, so without buffers only the receiver feels a change: the data
// set out when it asks for them, one message at a time. This gives when they are there.
Time SimulatedMachine::ask_for_first_message() {
  const Envelope& first = inbox_.parcels.front()->envelope;
  if (!asked_for_until_) {
    const Route& route = channel_to(first.name.from).route;
    asked_for_until_ = std::max(clock_.now(), first.due) +
                       2 * time_from_seconds(world_.hardware.latency_s(route, 0));
  }
  return *asked_for_until_;
}

Message SimulatedMachine::wait_for(Rank sender) {
  const auto sender_of = [](const auto& parcel) { return parcel->envelope.name.from; };
  while (true) {
    const auto listed = std::ranges::find(inbox_.parcels, sender, sender_of);
    if (listed != inbox_.parcels.end()) return receive(listed, Lateness::is_idle_time);
    sleep_until_rung(Time::max(), Time::max());
  }
}

// Returns as soon as no message that is yet to be sent could come before the first one listed.
void SimulatedMachine::await_first_envelope() {
  while (true) {
    const Time due = inbox_.first_due();
    const Time certain =
        due == Time::max() ? due : due - std::max(Time{}, world_.lookahead() - Time(1));
    if (certain <= world_.engine_time()) return;
    sleep_until_rung(due, certain);
  }
}

void SimulatedMachine::sleep_until_rung(Time rung_for_sooner_than, Time at_the_latest) {
  if (!inbox_.bell) inbox_.bell = s4u::Semaphore::create(0);
  inbox_.asleep_until = rung_for_sooner_than;
  if (at_the_latest == Time::max()) {
    inbox_.bell->acquire();
  } else {
    inbox_.bell->acquire_timeout(world_.engine_seconds(at_the_latest) - s4u::Engine::get_clock());
  }
  inbox_.asleep_until = Time::min();
}

// Whichever end comes to the parcel first decides for both.
bool SimulatedMachine::goes_by_smpi(Parcel& parcel) {
  if (parcel.carrier == Parcel::Carrier::undecided) {
    const Time now = world_.engine_time();
    const bool is_alone = world_.wires.is_alone(parcel.wire, now, now + world_.lookahead());
    parcel.carrier = is_alone ? Parcel::Carrier::none : Parcel::Carrier::smpi;
  }
  return parcel.carrier == Parcel::Carrier::smpi;
}

Message SimulatedMachine::receive(const Inbox::Parcels::iterator& listed, Lateness lateness) {
  asked_for_until_.reset();
  last_received_ = *listed;
  inbox_.parcels.erase(listed);
  const Envelope& envelope = last_received_->envelope;
  Message message{envelope.name.from, envelope.name.tag, last_received_->bytes};
  if (goes_by_smpi(*last_received_)) {
    const Message carried = mpi_.wait(envelope.name.from);
    if (!last_received_->is_padded) message = carried;
  }
  caught_up_to_ = world_.engine_time();

  const Time wait = std::max(Time{}, std::max(envelope.due, caught_up_to_) - clock_.now());
  lateness == Lateness::is_idle_time ? clock_.idle_for(wait) : clock_.communicate_for(wait);
  clock_.communicate_for(costs_.overhead(HostCosts::End::receiving,
                                         world_.hardware.on_same_host(rank(), message.from),
                                         size_on_wire(message.tag, message.bytes.size())));
  tap_.on_received(envelope, message.bytes);
  return message;
}

SimulatedMachine::Channel& SimulatedMachine::channel_to(Rank to) {
  const auto [found, is_new] = channels_.try_emplace(to);
  if (is_new) found->second.route = world_.hardware.route(rank(), to);
  return found->second;
}

void SimulatedMachine::catch_up() {
  const Time now = clock_.now();
  if (now <= caught_up_to_) return;
  s4u::this_actor::sleep_until(world_.engine_seconds(now));
  caught_up_to_ = now;
}

}  // namespace parpath
