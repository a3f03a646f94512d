#include "algorithms/runtime/relay.hpp"

#include "algorithms/runtime/collectives.hpp"

namespace parpath {

Relay::Relay(Runtime& runtime, Group group, Rank root_place, Broadcast shape, Tag tag, void* data,
             std::size_t size)
    : runtime_(runtime), tag_(tag), data_(static_cast<std::byte*>(data)), size_(size) {
  const Rank own = (group.place_of(runtime.rank()) - root_place + group.size) % group.size;
  const auto rank_at = [&](Rank from_root) { return group.member(root_place + from_root); };
  if (shape == Broadcast::tree) {
    parent_ = rank_at(tree_parent(own));
    for (const Rank child : tree_children(own, group.size))
      children_.insert(children_.begin(), rank_at(child));
  } else if (shape == Broadcast::flat) {
    parent_ = rank_at(0);
    for (Rank child = 1; own == 0 && child < group.size; ++child)
      children_.push_back(rank_at(child));
  } else {
    parent_ = rank_at(std::max(own - 1, 0));
    if (own + 1 < group.size) children_.push_back(rank_at(own + 1));
  }
  if (own != 0) return;

  static constexpr std::array<std::byte, max_message_bytes> filler{};
  while (received_ < size_) {
    const std::size_t count = std::min(max_message_bytes, size_ - received_);
    for (const Rank child : children_)
      runtime_.send(child, tag_, {data_ != nullptr ? data_ + received_ : filler.data(), count});
    received_ += count;
  }
}

void Relay::advance() {
  while (received_ < size_) {
    const auto piece = runtime_.poll({tag_}, parent_);
    if (!piece) return;
    take(*piece);
  }
}

void Relay::finish() {
  while (received_ < size_) take(runtime_.wait({tag_}, parent_));
}

void Relay::take(const Message& piece) {
  ensure(piece.bytes.size() <= size_ - received_, "all ranks expect a broadcast of the same size");
  for (const Rank child : children_) runtime_.send(child, tag_, piece.bytes);
  if (data_ != nullptr) std::ranges::copy(piece.bytes, data_ + received_);
  received_ += piece.bytes.size();
}

}  // namespace parpath
