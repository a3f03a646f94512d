#pragma once

#include "algorithms/all_pairs/all_pairs_task.hpp"
#include "algorithms/runtime/outlet.hpp"

namespace parpath {

/// Takes a rank's final distances piece by piece, adds them up, and hands on the rows that are
/// wanted. So no rank ever needs more of the matrix than its own part.
class SolutionSink {
 public:
  SolutionSink(Runtime& runtime, const AllPairsTask& task, std::span<const double> potentials,
               Outlet& outlet)
      : runtime_(runtime), task_(task), potentials_(potentials), outlet_(outlet) {}

  /// Floyd's distances are of the reweighted graph, and are restored here. When only timing,
  /// `distances` is null.
  void add(RowPiece piece, double* distances, const NodeId* hops = nullptr);

  /// All ranks call it, and rank 0 gets the totals.
  AllPairsTotals conclude();

 private:
  void add_up(const RowPiece& piece, std::span<const double> to_sites);
  void hand_on(const RowPiece& piece, const double* distances, const NodeId* hops);

  Runtime& runtime_;
  const AllPairsTask& task_;
  std::span<const double> potentials_;
  Outlet& outlet_;
  AllPairsTotals totals_;
};

}  // namespace parpath
