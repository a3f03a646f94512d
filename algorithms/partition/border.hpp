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
  /// Each holder has some of its arcs, and searches from it. All tell the owner, who tells the
  /// rest.
  mirrors,
};

/// Ties a node to its copy on another rank.
struct BorderLink {
  NodeId node;
  std::uint32_t neighbour;  ///< an index into Border::neighbours
  NodeId node_there;
};

/// The ranks that search from a node; one rank may be named twice.
using Holders = std::array<std::uint8_t, 2>;

/// Which of a rank's nodes other ranks must hear about, and by what numbers.
class Border {
 public:
  struct Copy {
    NodeId node;
    Rank rank;
    NodeId node_there;
    double lightest_arc = 0;  ///< out of a mirror
  };

  /// `copies` are in the order of their nodes, and then of their lightest arcs. `neighbours` are in
  /// rising order, and are all the ranks that this one tells or is told by.
  static void pack(Sharing sharing, NodeId node_count, std::span<const Copy> copies,
                   std::span<const Rank> neighbours, Packer& out);

  explicit Border(Unpacker& in)
      : sharing_(in.get<Sharing>()),
        neighbours_(in.get_array<Rank>()),
        shared_(in.get_array<RankedBits::Word>()),
        links_(in),
        lightest_arcs_(sharing_ == Sharing::mirrors ? in.get_array<double>()
                                                    : std::span<const double>()) {}

  /// For a rank that has the whole graph: each node is linked to its other holders, and is a ghost
  /// if this rank is not among them.
  void follow_holders(std::span<const Holders> holders, Rank rank, Rank rank_count);

  Sharing sharing() const { return sharing_; }
  std::span<const Rank> neighbours() const { return holders_.empty() ? neighbours_ : all_others_; }

  /// Whether the node has links.
  bool is_shared(NodeId node) const {
    return holders_.empty() ? shared_.contains(node)
                            : holders_[node][0] != rank_ || holders_[node][1] != rank_;
  }
  bool is_ghost(NodeId node) const {
    if (!holders_.empty()) return holders_[node][0] != rank_ && holders_[node][1] != rank_;
    return sharing_ == Sharing::ghosts && is_shared(node);
  }

  /// Whether a cost that one holder of this shared node tells must go on to others.
  bool passes_on(NodeId node) const {
    return sharing_ == Sharing::mirrors && links_[shared_.members_below(node)].size() > 1;
  }

  /// Links are numbered below this.
  std::size_t link_count() const {
    return holders_.empty() ? links_.items().size() : 2 * holders_.size();
  }

  BorderLink link(std::uint32_t number) const {
    if (holders_.empty()) return links_.items()[number];
    const std::uint8_t other = holders_[number / 2][number % 2];
    return {number / 2, other - (other > rank_ ? 1U : 0U), number / 2};
  }

  /// No arc out of the copy at the link's other end costs less. It rises along a node's links.
  double lightest_arc_beyond(std::uint32_t number) const {
    return lightest_arcs_.empty() ? 0 : lightest_arcs_[number];
  }

  /// The numbers of its first link and of the one after its last.
  std::pair<std::uint32_t, std::uint32_t> links_of(NodeId shared_node) const {
    if (!holders_.empty()) {
      const auto [one, other] = holders_[shared_node];
      return {2 * shared_node + (one == rank_ ? 1 : 0),
              2 * shared_node + (other == rank_ || other == one ? 1 : 2)};
    }
    const auto links = links_[shared_.members_below(shared_node)];
    const auto first = static_cast<std::uint32_t>(links.data() - links_.items().data());
    return {first, first + links.size()};
  }

  void for_each_link_of(NodeId node, const auto& visit) const {
    if (!is_shared(node)) return;
    for (auto [number, end] = links_of(node); number < end; ++number) visit(link(number));
  }

 private:
  Sharing sharing_;
  std::span<const Rank> neighbours_;
  RankedBits shared_;
  GroupedView<BorderLink> links_;
  std::span<const double> lightest_arcs_;  ///< for each link

  std::span<const Holders> holders_;  ///< in place of those three
  Rank rank_ = 0;
  std::vector<Rank> all_others_;
};

}  // namespace parpath
