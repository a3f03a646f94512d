#pragma once

#include <algorithm>
#include <cmath>
#include <memory>

#include "algorithms/queue/candidate_list.hpp"
#include "algorithms/runtime/tuning.hpp"
#include "algorithms/single_source/arc_sample.hpp"
#include "algorithms/single_source/search.hpp"

namespace parpath {

inline bool needs_arc_sample(const SearchSettings& settings) {
  return settings.algorithm().discipline.threshold || settings.safeguard > 0;
}

/// A priority queue, or the candidate list of a label-correcting method.
inline std::unique_ptr<NodeQueue> choose_queue(const SearchSettings& settings, NodeId node_count) {
  const Algorithm& algorithm = settings.algorithm();
  if (algorithm.takes_a_queue()) return make_queue(settings.queue, node_count);
  return std::make_unique<CandidateList>(node_count, algorithm.discipline,
                                         CandidateList::Parameters());
}

/// For such a queue, if it `needs_arc_sample`.
inline void fit_to_arcs(NodeQueue& queue, const SearchSettings& settings, NodeId node_count,
                        const ArcSample& sample, const Tuning& tuning) {
  const double degree = std::min(std::max(sample.mean_degree(), tuning.threshold_least_degree),
                                 tuning.threshold_most_degree);
  const double step = sample.mean_cost() / 2 * tuning.threshold_least_degree / degree;
  dynamic_cast<CandidateList&>(queue).set_parameters(
      {std::ldexp(step, settings.threshold_doublings), settings.safeguard,
       sample.mean_degree() * node_count});
}

}  // namespace parpath
