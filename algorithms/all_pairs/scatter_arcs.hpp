#pragma once

#include <vector>

#include "algorithms/all_pairs/all_pairs_task.hpp"
#include "algorithms/runtime/collectives.hpp"

namespace parpath {

/// Floyd's method could take negative arcs as they are, but rounding could then make a cycle of no
/// cost negative, and the error would grow with every pivot.
inline Arc reweighted(Arc arc, std::span<const double> potentials) {
  if (!potentials.empty())
    arc.cost = std::max(0.0, arc.cost + potentials[arc.tail] - potentials[arc.head]);
  return arc;
}

/// Rank 0 sends each of `receivers` the arcs that `owner_of` gives it, and each `take`s its own.
void scatter_arcs(Runtime& runtime, const AllPairsInput& input, Group receivers,
                  const auto& owner_of, const auto& take) {
  const auto take_one = [&](const Arc& arc) {
    runtime.charge(Work::label);
    take(arc);
  };
  if (runtime.rank() != 0) return read_array<Arc>(runtime, runtime.wait({Tag::input}, 0), take_one);

  runtime.charge(Work::label, input.arcs.size());
  const Grouped<Arc> arcs_of(runtime.rank_count(), [&](auto add) {
    for (const Arc& arc : input.arcs) add(owner_of(arc), reweighted(arc, input.potentials));
  });
  for (Rank place = 0; place < receivers.size; ++place) {
    if (const Rank to = receivers.member(place); to != 0)
      send_array(runtime, to, Tag::input, arcs_of[to]);
  }
  std::ranges::for_each(arcs_of[0], take_one);
}

}  // namespace parpath
