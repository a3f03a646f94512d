#include "algorithms/runtime/runtime.hpp"

#include <algorithm>
#include <utility>

namespace parpath {
namespace {

bool is_wanted(const auto& message, TagSet tags, Rank from) {
  return tags.contains(message.tag) && (from == any_rank || from == message.from);
}

}  // namespace

void Runtime::send(Rank to, Tag tag, Bytes bytes) {
  ensure(to >= 0 && to < rank_count_ && to != rank_, "a message goes to another rank");
  ensure(bytes.size() <= max_message_bytes, "a message fits the receive buffer");
  ++traffic_.messages_sent;
  if (tag == Tag::detector || tag == Tag::terminate) ++traffic_.detector_messages;
  traffic_.bytes_sent += bytes.size();
  charge(Work::packed_byte, bytes.size());
  machine_.send(to, tag, bytes);
}

std::optional<Message> Runtime::poll(TagSet tags, Rank from) {
  if (rank_count_ == 1) return std::nullopt;
  if (auto kept = take_set_aside(tags, from)) return kept;
  while (auto message = machine_.poll()) {
    if (accept_or_set_aside(*message, tags, from)) return message;
  }
  return std::nullopt;
}

Message Runtime::wait(TagSet tags, Rank from) {
  ensure(rank_count_ > 1, "a lone rank never waits");
  if (auto kept = take_set_aside(tags, from)) return *kept;
  while (true) {
    witness_.on_waiting(tags, from);
    const Message message = machine_.wait();
    if (accept_or_set_aside(message, tags, from)) return message;
  }
}

std::optional<Message> Runtime::take_set_aside(TagSet tags, Rank from) {
  const auto found = std::ranges::find_if(
      set_aside_, [&](const KeptMessage& kept) { return is_wanted(kept, tags, from); });
  if (found == set_aside_.end()) return std::nullopt;
  last_taken_ = std::move(*found);
  set_aside_.erase(found);
  return Message{last_taken_.from, last_taken_.tag, last_taken_.bytes};
}

bool Runtime::accept_or_set_aside(const Message& message, TagSet tags, Rank from) {
  ++traffic_.messages_received;
  traffic_.bytes_received += message.bytes.size();
  charge(Work::packed_byte, message.bytes.size());
  if (is_wanted(message, tags, from)) return true;
  set_aside_.push_back({message.from, message.tag, {message.bytes.begin(), message.bytes.end()}});
  return false;
}

}  // namespace parpath
