#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenarios/query/files/path_file.hpp"
#include "scenarios/query/prepared.hpp"
#include "scenarios/query/single_source/field.hpp"

namespace parpath {

struct PartitionFacts {
  PartitionKind kind = PartitionKind::block;
  std::optional<std::uint64_t> tiles;
  std::optional<std::uint32_t> levels;
  std::uint64_t shared_nodes = 0;
};

/// The answer of `parpath run`, in the input's own terms.
struct SearchResult {
  /// `answer` is null if the run did not finish.
  static SearchResult of(const Input& input, const SearchQuery& query,
                         std::optional<PartitionFacts> partition, const Answer* answer);

  /// The field gives the cost at each step, unless it is empty.
  std::vector<FoundPath> paths(const Field& field) const;

  std::optional<PartitionFacts> partition;
  std::vector<TargetResult> targets;
  /// Known when the search went everywhere it could: one-to-all, or a target out of reach.
  std::optional<DistanceSummary> distances;
};

}  // namespace parpath
