#include "sim/program/check/message_rules.hpp"

#include "platforms/text/words.hpp"
#include "sim/program/run/execution.hpp"

namespace parpath {

bool TypedAmount::begins_like(const TypedAmount& other) const {
  if (type == other.type || type->is_untyped || other.type->is_untyped) return true;
  const auto common = static_cast<MPI_Count>(std::min(bytes, other.bytes));
  return type->signature_of(common) == other.type->signature_of(common);
}

std::string TypedAmount::in_words() const {
  if (bytes == 0) return "nothing";
  return fmt::format("{} of {}", counted(bytes / type->size, "item"), type->in_words());
}

void check_match(const MpiMessage& message, const Operation& receive) {
  const auto sending = [&](std::string did) {
    const MessageAccounts& accounts = Process::running->execution.accounts;
    return Misuse::Step{message.from, accounts.call(message.details.sent_by), std::move(did)};
  };
  if (message.is_ready_send && message.found_no_receive) {
    report_misuse("a ready send may start only after its receive has been posted",
                  sending(fmt::format("sends to rank {}", message.to)),
                  {message.to, receive.call, "posts the receive later"});
  }
  if (message.type == nullptr || !receive.into) return;
  const TypedAmount sent{message.type, message.details.size};
  const TypedAmount room = TypedAmount::of(*receive.into);
  const bool is_collective = message.tag == Tag::collective;
  if (is_collective ? sent.matches(room) : sent.begins_like(room)) return;
  report_misuse(is_collective ? "each part of a collective must be received as it is sent"
                              : "a message must be received as the types that it was sent as",
                sending("sends " + sent.in_words()),
                {message.to, receive.call, "receives " + room.in_words()});
}

bool check_room(const Messenger::SendBuffer* buffer, std::size_t room) {
  if (buffer != nullptr && std::cmp_less_equal(buffer->used + room, buffer->size)) return true;
  Misuse::Step attaching;
  std::string did = fmt::format("needs {}", counted(room, "byte"));
  if (buffer != nullptr) {
    attaching = {Process::running->rank, buffer->attached_by,
                 "attaches " + counted(buffer->size, "byte")};
    if (buffer->used > 0)
      did += fmt::format(", while earlier messages hold {}", with_commas(buffer->used));
  } else {
    did += ", and no buffer is attached";
  }
  reject_misuse(MPI_ERR_BUFFER,
                "the attached buffer must hold all buffered messages that are not yet received, "
                "each with MPI_BSEND_OVERHEAD",
                attaching, own_step(did));
  return false;
}

}  // namespace parpath
