#pragma once

#include "algorithms/job/job_folder.hpp"
#include "algorithms/single_source/search.hpp"

namespace parpath {

/// The labels that a rank wrote to its Outlet, read where they lie.
class RankLabels {
 public:
  RankLabels(const JobFolder& folder, Rank rank, NodeId node_count, const SearchTask& task) {
    if (node_count == 0) return;
    const Bytes bytes = file_.emplace(folder.output_of(rank)).bytes();
    const std::size_t parent_count = task.reports_parents() ? node_count : 0;
    if (bytes.size() != node_count * sizeof(double) + parent_count * sizeof(Parent))
      throw run_failed("the output of rank {} does not fit its part", rank);
    costs = {reinterpret_cast<const double*>(bytes.data()), node_count};
    parents = {reinterpret_cast<const Parent*>(bytes.data() + costs.size_bytes()), parent_count};
  }

  std::span<const double> costs;
  std::span<const Parent> parents;  ///< with several sources

 private:
  std::optional<MappedFile> file_;
};

}  // namespace parpath
