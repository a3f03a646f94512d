#pragma once

#include <span>
#include <vector>

#include "algorithms/partition/node_numbering.hpp"
#include "algorithms/support/grouped.hpp"
#include "algorithms/support/ranked_bits.hpp"

namespace parpath {

/// Ties a node to its copy on another rank.
struct BorderLink {
  NodeId node;
  std::uint32_t neighbour;  ///< an index into Border::neighbours
  NodeId node_there;
};

/// Which of a rank's nodes other ranks hold too, and by what numbers.
class Border {
 public:
  explicit Border(Unpacker& in)
      : neighbours_(in.get_array<Rank>()), shared_(in.get_array<RankedBits::Word>()), links_(in) {}

  /// In rising order.
  std::span<const Rank> neighbours() const { return neighbours_; }
  std::span<const BorderLink> links() const { return links_.items(); }

  bool is_shared(NodeId node) const { return shared_.contains(node); }
  std::span<const BorderLink> links_of(NodeId shared_node) const {
    return links_[shared_.members_below(shared_node)];
  }

 private:
  std::span<const Rank> neighbours_;
  RankedBits shared_;
  GroupedView<BorderLink> links_;
};

/// Finds the nodes that several ranks hold, and writes each rank's Border.
class BorderPlan {
 public:
  BorderPlan(std::span<const std::vector<NodeRun>> nodes_of_rank, std::uint32_t node_count);

  void pack(Rank rank, Packer& out) const;
  std::uint32_t shared_node_count() const { return shared_node_count_; }

 private:
  struct Copy {
    GlobalNode global;
    Rank rank;
    NodeId local;

    friend auto operator<=>(const Copy&, const Copy&) = default;
  };

  std::span<const std::vector<NodeRun>> nodes_of_rank_;
  std::vector<bool> is_shared_;
  std::vector<Copy> copies_;  ///< of the shared nodes, sorted
  std::uint32_t shared_node_count_ = 0;
};

}  // namespace parpath
