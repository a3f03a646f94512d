#pragma once

#include <span>
#include <vector>

#include "algorithms/partition/border.hpp"
#include "algorithms/partition/node_numbering.hpp"

namespace parpath {

enum class GraphKind : std::uint8_t { terrain, raster, network };

constexpr Rank no_owner = -1;

/// Consecutive nodes that one rank owns.
struct OwnedRun {
  std::uint32_t first;
  std::uint32_t end;
  Rank owner;
};

/// Adds the runs in `owners`, whose first entry is for `first_node`.
void append_owned_runs(std::span<const Rank> owners, std::uint32_t first_node,
                       std::vector<OwnedRun>& runs);

inline std::vector<OwnedRun> owned_runs(std::span<const Rank> owners) {
  std::vector<OwnedRun> runs;
  append_owned_runs(owners, 0, runs);
  return runs;
}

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

  /// Whether its cost there may be too high when the search is over.
  bool is_ghost(Rank rank, GlobalNode node) const {
    return sharing_ != Sharing::peers && owner_of(node) != rank;
  }
  std::uint64_t shared_node_count() const { return shared_node_count_; }

 protected:
  /// `owned` are in rising order. A node with an owner counts in the answer's
  /// totals.
  Partition(GraphKind kind, Sharing sharing, std::vector<OwnedRun> owned, Rank rank_count);

  /// The constructor of each kind ends with one of these two.
  void set_nodes(std::vector<std::vector<NodeRun>> nodes_of_rank, std::uint32_t node_count);
  void give_all_nodes_to_each(std::uint32_t node_count);
  virtual void pack_graph(Rank rank, Packer& out) const = 0;

  /// Asked only of mirrors.
  virtual double lightest_arc_from(Rank /*rank*/, NodeId /*node*/) const { return 0; }

  Rank owner_of(GlobalNode node) const;
  std::span<const OwnedRun> owned_by(Rank rank) const { return owned_by_rank_[rank]; }

 private:
  struct Holding {
    GlobalNode node;
    Rank rank;
    NodeId local;

    friend auto operator<=>(const Holding&, const Holding&) = default;
  };

  /// The holders of a shared node that may tell this rank of it, or be told.
  std::span<const Holding> partners_of(Rank rank, GlobalNode node) const;

  GraphKind kind_;
  Sharing sharing_;
  std::vector<OwnedRun> owned_;
  std::vector<std::vector<OwnedRun>> owned_by_rank_;
  std::vector<std::vector<NodeRun>> nodes_of_rank_;
  std::vector<bool> is_shared_;
  std::vector<Holding> holdings_;  ///< of the shared nodes, sorted
  std::uint64_t shared_node_count_ = 0;
};

}  // namespace parpath
