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
  const Time due = std::max(channel.last_due,
                            clock_.now() + hardware.latency(channel.route_latency_s, bytes.size()));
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

  if (!receiving_) {
    if (inbox_.entries.empty() || inbox_.entries.top().due > now) return std::nullopt;
    receiving_ = inbox_.entries.top();
    inbox_.entries.pop();
  }
  catch_up();
  const auto message = mpi_.test(receiving_->from);
  return message ? std::optional(received(*message)) : std::nullopt;
}

Message SimulatedMachine::wait() {
  if (!receiving_) receiving_ = await_first_entry();
  const Message message = mpi_.wait(receiving_->from);
  clock_.idle_until(std::max(receiving_->due, engine_time()));
  return received(message);
}

// Returns as soon as no message that is yet to be sent could come before the first one listed.
Inbox::Entry SimulatedMachine::await_first_entry() {
  if (!inbox_.bell) inbox_.bell = s4u::Semaphore::create(0);
  while (true) {
    if (inbox_.entries.empty()) {
      inbox_.asleep_until = Time::max();
      inbox_.bell->acquire();
    } else {
      const Inbox::Entry first = inbox_.entries.top();
      const Time certain = first.due - std::max(Time{}, world_.lookahead - Time(1));
      if (certain <= engine_time()) {
        inbox_.entries.pop();
        return first;
      }
      inbox_.asleep_until = first.due;
      inbox_.bell->acquire_timeout(in_seconds(certain) - s4u::Engine::get_clock());
    }
    inbox_.asleep_until = Time::min();
  }
}

Message SimulatedMachine::received(const Message& message) {
  receiving_.reset();
  clock_.communicate_for(costs_.overhead(
      costs_.receive, world_.hardware.on_same_host(rank(), message.from), message.bytes.size()));
  return message;
}

SimulatedMachine::Channel& SimulatedMachine::channel_to(Rank to) {
  const auto [found, is_new] = channels_.try_emplace(to);
  if (is_new) found->second.route_latency_s = world_.hardware.route_latency_s(rank(), to);
  return found->second;
}

void SimulatedMachine::catch_up() {
  const Time now = clock_.now();
  if (now > engine_time()) s4u::this_actor::sleep_until(in_seconds(now));
}

}  // namespace parpath
