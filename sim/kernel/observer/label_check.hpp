#pragma once

#include <span>
#include <vector>

#include "algorithms/partition/part.hpp"
#include "algorithms/single_source/search.hpp"
#include "sim/protocol/observation.hpp"

namespace parpath {

struct LabelCheck {
  std::vector<double> target_costs;  ///< the true ones, as far as the query needs them
  double max_cost;                   ///< the true bound
  std::vector<WrongLabel> wrong;     ///< every label that the query needed and that is not right
};

/// Judges the costs that the ranks ended with, without searching again. Costs are right if an arc
/// or a source gives each, no arc gives less, and copies agree. Where that fails, the search is
/// finished from there on one queue, to find what they should have been.
LabelCheck check_labels(std::span<const Part> parts, std::span<const std::span<const double>> costs,
                        const Query& query);

}  // namespace parpath
