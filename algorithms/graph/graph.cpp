#include "algorithms/graph/graph.hpp"

namespace parpath {

Relaxation Graph::sweep(std::span<const Offer> nodes, LabelArrays labels) {
  lowered_.clear();
  Relaxation all;
  for (const Offer& from : nodes) {
    const Relaxation one = relax(from.node, from.cost, labels.costs);
    all.arc_kind = one.arc_count > 0 ? one.arc_kind : all.arc_kind;
    all.arc_count += one.arc_count;
    for (const Offer& offer : one.offers) {
      if (offer.cost >= labels.costs[offer.node]) continue;
      labels.set(offer, from.node);
      lowered_.push_back(offer);
    }
  }
  all.offers = lowered_;
  return all;
}

}  // namespace parpath
