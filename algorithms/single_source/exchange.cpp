#include "algorithms/single_source/exchange.hpp"

#include "algorithms/runtime/collectives.hpp"
#include "algorithms/support/sorted.hpp"

namespace parpath {

void Exchange::send_to_all_neighbours() {
  sort_and_drop_repeats(changed_);
  for (const NodeId node : changed_) {
    for (const BorderLink& link : border_.links_of(node))
      updates_[link.neighbour].push_back({link.node_there, labels_.cost(node)});
  }
  changed_.clear();

  for (std::size_t i = 0; i < updates_.size(); ++i) {
    const Rank to = border_.neighbours()[i];
    for_each_message_full(std::span(updates_[i]), [&](std::span<Update> piece) {
      runtime_.send(to, Tag::updates, std::as_bytes(piece));
    });
    // A message that is not full ends the round.
    if (updates_[i].size() % max_per_message<Update> == 0) runtime_.send(to, Tag::updates);
    updates_[i].clear();
  }
}

}  // namespace parpath
