#include "algorithms/single_source/exchange.hpp"

#include <bit>

#include "algorithms/runtime/collectives.hpp"
#include "algorithms/support/sorted.hpp"

namespace parpath {

void Exchange::send_to_all_neighbours() {
  runtime_.charge(Work::scan_step, changed_.size() * std::bit_width(changed_.size()));
  sort_and_drop_repeats(changed_);
  for (const NodeId node : changed_) {
    border_.for_each_link_of(node, [&](BorderLink link) {
      updates_[link.neighbour].push_back({link.node_there, labels_.cost(node)});
    });
  }
  changed_.clear();

  for (std::size_t i = 0; i < updates_.size(); ++i) {
    runtime_.charge(Work::border_link, updates_[i].size());
    send_array(runtime_, border_.neighbours()[i], Tag::updates, std::span(updates_[i]));
    updates_[i].clear();
  }
}

}  // namespace parpath
