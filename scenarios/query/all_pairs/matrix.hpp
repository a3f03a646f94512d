#pragma once

#include <optional>

#include "algorithms/all_pairs/all_pairs_task.hpp"
#include "algorithms/all_pairs/pair_graph.hpp"
#include "algorithms/job/job_folder.hpp"
#include "scenarios/input/network/saved_solution.hpp"

namespace parpath {

/// The rows that the ranks have handed on, put together in a file of the job's folder.
class Matrix {
 public:
  /// What that takes on the disk, the ranks' own output included.
  static double bytes_for(const AllPairsTask& task);

  Matrix(const JobFolder& folder, const AllPairsTask& task, const PairGraph& graph);

  std::span<const double> distances_from(NodeId source) const {
    return {&distance(source, 0), size_};
  }

  /// Its hops last until the next call.
  SavedSolution::Row row(NodeId source);

 private:
  std::size_t start_of(NodeId row) const { return task_.row_wanted == every_row ? row * size_ : 0; }
  double& distance(NodeId row, NodeId column) const;
  NodeId* stored_hops(NodeId row) const;

  const AllPairsTask& task_;
  const PairGraph& graph_;
  std::size_t size_;
  MappedFile file_;
  std::vector<NodeId> derived_hops_;
};

}  // namespace parpath
