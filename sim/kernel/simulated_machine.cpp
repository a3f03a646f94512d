#include "sim/kernel/simulated_machine.hpp"

namespace parpath {
namespace {

constexpr std::array<std::byte, max_message_bytes> padding{};

}  // namespace

SimulatedMachine::SimulatedMachine(World& world, MpiEndpoint& mpi, const WorkCounts& work, Tap& tap)
    : world_(world),
      mpi_(mpi),
      tap_(tap),
      port_(world.port(mpi.rank())),
      core_(world.make_core(mpi.rank(), work)) {
  port_.carry_by(*this);
  world.events().listen(mpi.rank(), tap);
  tap.on_attached(core_.clock);
}

void SimulatedMachine::send(Rank to, Tag tag, Bytes bytes) {
  const auto message = std::make_shared<KernelMessage>();
  message->to = to;
  message->tag = tag;
  message->bytes = std::max<std::size_t>(
      bytes.size(), tag == Tag::updates ? world_.alterations.least_update_bytes : 0);
  message->contents.assign(bytes.begin(), bytes.end());
  port_.send(core_, message, EventDetails::of(bytes));
}

void SimulatedMachine::pay_for_poll() {
  core_.pay_for_crowding_now_and_then();
  core_.clock.communicate_for(core_.poll_price());
}

std::optional<Message> SimulatedMachine::poll() {
  pay_for_poll();
  const Time now = core_.now();
  tap_.on_polled(now);
  if (!port_.poll(now)) return std::nullopt;
  if (port_.disturbances().is_unbuffered() && ask_for_first_message() > now) return std::nullopt;
  return receive(port_.take_first(core_));
}

Message SimulatedMachine::wait() {
  port_.wait(core_);
  if (port_.disturbances().is_unbuffered())
    core_.clock.idle_for(std::max(Time{}, ask_for_first_message() - core_.now()));
  return receive(port_.take_first(core_));
}

TimeSplit SimulatedMachine::time_spent() {
  core_.pay_for_crowding();
  return core_.clock.split();
}

// A kernel never waits for its sends, so without buffers only the receiver feels a change: the data
// set out when it asks for them, one message at a time. This gives when they are there.
Time SimulatedMachine::ask_for_first_message() {
  if (!asked_for_until_) {
    const Route& route = world_.hardware.route(rank(), port_.first().from);
    asked_for_until_ = std::max(core_.now(), port_.first_due()) +
                       2 * time_from_seconds(world_.hardware.latency_s(route, 0));
  }
  return *asked_for_until_;
}

Message SimulatedMachine::receive(IncomingPointer taken) {
  asked_for_until_.reset();
  last_received_ = std::move(taken);
  const auto& sent = static_cast<const KernelMessage&>(*last_received_);
  const Message message =
      std::exchange(carried_, std::nullopt).value_or(Message{sent.from, sent.tag, sent.contents});
  port_.receive(core_, sent.envelope, sent.bytes, EventDetails::of(message.bytes));
  return message;
}

void SimulatedMachine::start_flow(const TransferPointer& transfer) {
  const auto& message = static_cast<const KernelMessage&>(*transfer);
  const bool is_padded = message.bytes > message.contents.size();
  mpi_.send(message.to, message.tag,
            is_padded ? Bytes(padding).first(message.bytes) : Bytes(message.contents));
}

// SMPI matches a receive from any source with the message that was *sent* first, so a far sender
// would hold up a near one. The port knows which *arrives* first, and SMPI is asked for that
// sender.
void SimulatedMachine::await_flow(Transfer& transfer) {
  const Message carried = mpi_.wait(transfer.from);
  if (transfer.bytes == static_cast<const KernelMessage&>(transfer).contents.size())
    carried_ = carried;
}

}  // namespace parpath
