#pragma once

#include <vector>

#include "algorithms/partition/border.hpp"
#include "algorithms/runtime/collectives.hpp"
#include "algorithms/single_source/labels.hpp"
#include "algorithms/single_source/search.hpp"

namespace parpath {

/// Updates between ranks that work in rounds. A sender tells every neighbour, if only that nothing
/// has changed, and each reads it in that same round. So no credit and no detector is needed.
class Exchange {
 public:
  Exchange(Runtime& runtime, const Border& border, const Labels& labels)
      : runtime_(runtime), border_(border), labels_(labels), updates_(border.neighbours().size()) {}

  void mark_changed(NodeId shared_node) { changed_.push_back(shared_node); }
  bool empty() const { return changed_.empty(); }

  void send_to_all_neighbours();

  /// Waits for all that the neighbour sent in this round.
  void receive_from(Rank neighbour, const auto& apply) {
    read_array<Update>(runtime_, runtime_.wait({Tag::updates}, neighbour), apply);
  }

 private:
  Runtime& runtime_;
  const Border& border_;
  const Labels& labels_;
  std::vector<NodeId> changed_;
  std::vector<std::vector<Update>> updates_;  ///< for each neighbour
};

}  // namespace parpath
