// Asynchronous Dijkstra: Lanthier, Nussbaum and Sack, "Parallel implementation of geometric
// shortest path algorithms" (2003), Figure 6.
//
// Each rank runs Dijkstra's algorithm on its own part with its own queue, and never waits while it
// has work. When the cost of a shared node falls, it tells the other ranks that hold the node. A
// rank may thus process a node before a cheaper way to it arrives, and must then process it again:
// the method trades such causality errors for the idle time of working in lock-step.
//
// With a candidate list for its queue, the same loop runs the label-correcting methods.
#pragma once

#include "algorithms/partition/part.hpp"
#include "algorithms/runtime/runtime.hpp"
#include "algorithms/single_source/labels.hpp"
#include "algorithms/single_source/search.hpp"
#include "algorithms/termination/detector.hpp"

namespace parpath {

/// Fills in this rank's `labels`. All ranks call it.
SearchEnd search_lanthier(Runtime& runtime, const Part& part, const Query& query,
                          const SearchSettings& settings, TerminationDetector& detector,
                          Labels& labels);

}  // namespace parpath
