#pragma once

#include <span>
#include <vector>

#include "algorithms/support/grouped.hpp"
#include "algorithms/support/ids.hpp"
#include "algorithms/support/ranked_bits.hpp"

namespace parpath {

/// What it means for a rank to hold a node that another rank holds too.
enum class Sharing : std::uint8_t {
  /// All its holders search from it, and tell each other its cost.
  peers,
  /// Only its owner searches from it. The others hold a ghost, whose cost they tell the owner.
  ghosts,
};

/// Ties a node to its copy on another rank.
struct BorderLink {
  NodeId node;
  std::uint32_t neighbour;  ///< an index into Border::neighbours
  NodeId node_there;
};

/// Which of a rank's nodes other ranks must hear about, and by what numbers.
class Border {
 public:
  struct Copy {
    NodeId node;
    Rank rank;
    NodeId node_there;
  };

  /// `copies` are in the order of their nodes. `neighbours` are in rising order, and are all the
  /// ranks that this one tells or is told by.
  static void pack(Sharing sharing, NodeId node_count, std::span<const Copy> copies,
                   std::span<const Rank> neighbours, Packer& out);

  explicit Border(Unpacker& in)
      : sharing_(in.get<Sharing>()),
        neighbours_(in.get_array<Rank>()),
        shared_(in.get_array<RankedBits::Word>()),
        links_(in) {}

  Sharing sharing() const { return sharing_; }
  std::span<const Rank> neighbours() const { return neighbours_; }
  std::span<const BorderLink> links() const { return links_.items(); }

  /// Whether the node has links.
  bool is_shared(NodeId node) const { return shared_.contains(node); }
  bool is_ghost(NodeId node) const { return sharing_ == Sharing::ghosts && is_shared(node); }
  std::span<const BorderLink> links_of(NodeId shared_node) const {
    return links_[shared_.members_below(shared_node)];
  }

 private:
  Sharing sharing_;
  std::span<const Rank> neighbours_;
  RankedBits shared_;
  GroupedView<BorderLink> links_;
};

}  // namespace parpath
