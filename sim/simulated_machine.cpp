#include "sim/simulated_machine.hpp"

#include <simgrid/s4u/Actor.hpp>
#include <simgrid/s4u/Engine.hpp>

namespace parpath {
namespace {

namespace s4u = simgrid::s4u;

Time engine_time() {
  return time_from_seconds(s4u::Engine::get_clock());
}

}  // namespace

World::World(Rank rank_count, Shortcuts shortcuts)
    : hardware(rank_count),
      inboxes(rank_count),
      lookahead(shortcuts == Shortcuts::on ? hardware.least_delay() : Time{}) {}

SimulatedMachine::SimulatedMachine(World& world, MpiEndpoint& mpi, const WorkCounts& work)
    : world_(world),
      mpi_(mpi),
      costs_(world.hardware.costs(mpi.rank())),
      inbox_(world.inboxes[mpi.rank()]),
      clock_(work, costs_.work) {}

void SimulatedMachine::send(Rank to, Tag tag, Bytes bytes) {
  const Hardware& hardware = world_.hardware;
  clock_.communicate_for(
      costs_.overhead(costs_.send, hardware.on_same_host(rank(), to), bytes.size()));

  Channel& channel = channel_to(to);
  const Time due =
      std::max(channel.last_due, clock_.now() + hardware.transit(channel.route, bytes.size()));
  channel.last_due = due;
  Inbox& inbox = world_.inboxes[to];
  inbox.entries.push({due, rank()});

  catch_up();
  mpi_.send(to, tag, bytes);
  if (due < inbox.asleep_until) {
    inbox.asleep_until = Time::min();
    inbox.bell->release();
  }
}

std::optional<Message> SimulatedMachine::poll() {
  clock_.communicate_for(costs_.poll);
  const Time now = clock_.now();
  if (now >= engine_time() + world_.lookahead) catch_up();

  if (inbox_.entries.empty() || inbox_.entries.top().due > now) return std::nullopt;

  // As with a probe and then a receive, the rank waits out what other traffic has added.
  const auto [message, arrival] = take_first();
  clock_.communicate_for(std::max(Time{}, arrival - now) + receive_overhead(message));
  return message;
}

Message SimulatedMachine::wait() {
  await_first_entry();
  const auto [message, arrival] = take_first();
  clock_.idle_until(arrival);
  clock_.communicate_for(receive_overhead(message));
  return message;
}

// Returns as soon as no message that is yet to be sent could come before the first one listed.
void SimulatedMachine::await_first_entry() {
  if (!inbox_.bell) inbox_.bell = s4u::Semaphore::create(0);
  while (true) {
    if (inbox_.entries.empty()) {
      inbox_.asleep_until = Time::max();
      inbox_.bell->acquire();
    } else {
      const Inbox::Entry first = inbox_.entries.top();
      const Time certain = first.due - std::max(Time{}, world_.lookahead - Time(1));
      if (certain <= engine_time()) return;
      inbox_.asleep_until = first.due;
      inbox_.bell->acquire_timeout(in_seconds(certain) - s4u::Engine::get_clock());
    }
    inbox_.asleep_until = Time::min();
  }
}

SimulatedMachine::Arrival SimulatedMachine::take_first() {
  const auto [due, from] = inbox_.entries.top();
  inbox_.entries.pop();
  const Message message = mpi_.wait(from);
  return {message, std::max(due, engine_time())};
}

Time SimulatedMachine::receive_overhead(const Message& message) const {
  return costs_.overhead(costs_.receive, world_.hardware.on_same_host(rank(), message.from),
                         message.bytes.size());
}

SimulatedMachine::Channel& SimulatedMachine::channel_to(Rank to) {
  const auto [found, is_new] = channels_.try_emplace(to);
  if (is_new) found->second.route = world_.hardware.route(rank(), to);
  return found->second;
}

void SimulatedMachine::catch_up() {
  const Time now = clock_.now();
  if (now > engine_time()) s4u::this_actor::sleep_until(in_seconds(now));
}

}  // namespace parpath
