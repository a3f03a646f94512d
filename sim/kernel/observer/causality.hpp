#pragma once

#include <cstdint>
#include <vector>

#include "algorithms/partition/node_numbering.hpp"
#include "sim/kernel/observer/sparse_array.hpp"
#include "sim/protocol/observation.hpp"

namespace parpath {

/// Keeps account of one rank's causality errors: nodes that it processed and that then fell.
class CausalityLedger {
 public:
  /// With `keep_list`, it keeps each error and its cause, as well as the totals.
  CausalityLedger(Rank rank, NodeNumbering numbering, bool is_told_of_corrections, bool keep_list);

  /// `compute` is the rank's compute time so far.
  void on_processed(NodeId node, double cost, NodeId cost_from, Time now, Time compute);

  /// They share the compute time since the last such call.
  void on_swept(std::span<const Offer> nodes, Time now, Time compute);

  /// The rank has left the node that it was processing.
  void on_turned_away(Time compute) {
    if (in_hand_ == no_node) return;
    nodes_[in_hand_].work_ns = static_cast<float>((compute - taken_at_compute_).count());
    in_hand_ = no_node;
  }

  void on_updates_received(const Envelope& envelope);
  void on_corrected(NodeId node, double cost);
  void on_terminated(std::span<const double> costs, Time compute);

  const NodeNumbering& numbering() const { return numbering_; }
  void report(Observation& observation) const;

 private:
  static constexpr NodeId no_node = ~NodeId{0};
  static constexpr float not_processed = -1;

  struct NodeAccount {
    float work_ns = not_processed;  ///< of processing it at its present cost
    float wasted_ns = 0;
    std::uint32_t errors = 0;
  };

  struct NodeHistory {
    Time processed_at{};
    double cost = 0;
    std::uint32_t cause = 0;  ///< an index into `messages_`
  };

  Rank rank_;
  NodeNumbering numbering_;
  /// Threads and sweeps do not tell when a node falls. That shows when it is taken again, or at the
  /// end.
  bool is_told_of_corrections_;
  bool keeps_list_;
  SparseArray<NodeAccount> nodes_;
  NodeId in_hand_ = no_node;
  Time taken_at_compute_{};
  Waste total_;

  // For the list, and where corrections are not told.
  SparseArray<NodeHistory> histories_;
  std::vector<Envelope> messages_;
  std::uint32_t present_cause_ = 0;
  std::vector<CausalityError> errors_;
};

}  // namespace parpath
