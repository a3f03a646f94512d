#pragma once

#include <algorithm>
#include <cmath>
#include <memory>

#include "algorithms/queue/candidate_list.hpp"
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
                        const ArcSample& sample) {
  // Half the mean arc, and less where many arcs a node would make such a band too crowded.
  const double step = sample.mean_cost() / 2 * 7 / std::clamp(sample.mean_degree(), 7.0, 35.0);
  dynamic_cast<CandidateList&>(queue).set_parameters(
      {std::ldexp(step, settings.threshold_doublings), settings.safeguard,
       sample.mean_degree() * node_count});
}

}  // namespace parpath
