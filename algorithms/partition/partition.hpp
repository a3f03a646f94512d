#pragma once

#include <span>
#include <vector>

#include "algorithms/partition/border.hpp"
#include "algorithms/partition/node_numbering.hpp"

namespace parpath {

enum class GraphKind : std::uint8_t { terrain, raster, network };

constexpr Rank no_owner = -1;

/// A whole graph shared out among the ranks. Each kind of graph says which nodes a rank holds and
/// how to pack them; the borders between ranks follow from that.
class Partition {
 public:
  Partition(const Partition&) = delete;
  Partition& operator=(const Partition&) = delete;
  virtual ~Partition() = default;

  /// Writes what a Part reads.
  void pack(Rank rank, Packer& out) const;

  GraphKind kind() const { return kind_; }
  Rank rank_count() const { return static_cast<Rank>(nodes_of_rank_.size()); }
  NodeNumbering numbering(Rank rank) const { return NodeNumbering(nodes_of_rank_[rank]); }
  bool is_ghost(Rank rank, GlobalNode node) const {
    return sharing_ == Sharing::ghosts && owner_of(node) != rank;
  }
  std::uint64_t shared_node_count() const { return shared_node_count_; }

 protected:
  /// `owners` is for the first nodes of the graph. A node with an owner counts in the answer's
  /// totals.
  Partition(GraphKind kind, Sharing sharing, std::vector<Rank> owners);

  /// The constructor of each kind ends with one of these two.
  void set_nodes(std::vector<std::vector<NodeRun>> nodes_of_rank, std::uint32_t node_count);
  void give_all_nodes_to_each(Rank rank_count);
  virtual void pack_graph(Rank rank, Packer& out) const = 0;

  Rank owner_of(GlobalNode node) const {
    return index_of(node) < owners_.size() ? owners_[index_of(node)] : no_owner;
  }

 private:
  struct Holding {
    GlobalNode node;
    Rank rank;
    NodeId local;

    friend auto operator<=>(const Holding&, const Holding&) = default;
  };

  GraphKind kind_;
  Sharing sharing_;
  std::vector<Rank> owners_;
  std::vector<std::vector<NodeRun>> nodes_of_rank_;
  std::vector<bool> is_shared_;
  std::vector<Holding> holdings_;  ///< of the shared nodes, sorted
  std::uint64_t shared_node_count_ = 0;
};

}  // namespace parpath
