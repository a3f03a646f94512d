#pragma once

#include <functional>
#include <span>

#include "algorithms/partition/node_numbering.hpp"
#include "algorithms/single_source/search.hpp"
#include "scenarios/input/input.hpp"
#include "scenarios/query/verification.hpp"

namespace parpath {

struct RankCosts {
  NodeNumbering numbering;
  std::span<const double> costs;
  std::function<bool(GlobalNode)> is_ghost;
};

/// Checks against Boost.Graph: each target's cost, each path arc by arc, the totals, and on every
/// rank the cost of every node that the query needed.
Verification verify(const Reference& reference, const Query& query, const Answer& answer,
                    std::span<const RankCosts> costs);

}  // namespace parpath
