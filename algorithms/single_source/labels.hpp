#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "algorithms/graph/graph.hpp"

namespace parpath {

/// Where a node's cost came from: a neighbour on this rank, the node's copy on another rank, or
/// nowhere, for a source.
class Parent {
 public:
  Parent() = default;

  static Parent none() { return Parent(no_parent); }
  static Parent from_code(std::uint32_t code) { return Parent(code); }
  static Parent node(NodeId node) { return Parent(node); }
  static Parent copy_on(Rank rank) { return Parent(remote_bit | static_cast<std::uint32_t>(rank)); }

  /// A neighbour's code is its number.
  std::uint32_t code() const { return code_; }

  bool is_none() const { return code_ == no_parent; }
  bool is_node() const { return (code_ & remote_bit) == 0; }
  bool is_copy() const { return !is_node() && !is_none(); }
  NodeId as_node() const { return code_; }
  NodeId node_or(NodeId otherwise) const { return is_node() ? code_ : otherwise; }
  Rank as_rank() const { return static_cast<Rank>(code_ & ~remote_bit); }

 private:
  static constexpr std::uint32_t remote_bit = max_node_count + 1;
  static constexpr std::uint32_t no_parent = ~std::uint32_t{0};

  explicit Parent(std::uint32_t code) : code_(code) {}

  std::uint32_t code_ = no_parent;
};

/// The best cost known for each node of a rank, and the tree of paths that give them.
class Labels {
 public:
  /// Without parents there is room for one, which all nodes share. Only a node that has a cost has
  /// a parent, so they need no clearing.
  explicit Labels(NodeId node_count, bool keeps_parents = true)
      : costs_(node_count + cost_padding, unreached),
        parents_(std::make_unique_for_overwrite<Codes>(keeps_parents ? node_count : 1)),
        parent_mask_(keeps_parents ? ~NodeId{0} : 0) {}

  double cost(NodeId node) const { return costs_[node]; }
  Parent parent(NodeId node) const { return Parent::from_code(parents_[node & parent_mask_]); }

  void set(NodeId node, double cost, Parent parent) {
    costs_[node] = cost;
    parents_[node & parent_mask_] = parent.code();
  }

  std::span<const double> costs() const {
    return padded_costs().first(costs_.size() - cost_padding);
  }
  LabelArrays arrays() { return {costs_, parents_.get(), parent_mask_}; }
  std::span<const double> padded_costs() const { return costs_; }
  std::span<const std::uint32_t> parent_codes() const {
    return {parents_.get(), costs().size() & parent_mask_};
  }

 private:
  using Codes = std::uint32_t[];  // NOLINT(modernize-avoid-c-arrays): a vector would clear them.

  std::vector<double> costs_;
  std::unique_ptr<Codes> parents_;
  NodeId parent_mask_;
};

}  // namespace parpath
