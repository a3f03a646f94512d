#pragma once

#include "algorithms/all_pairs/pair_graph.hpp"
#include "scenarios/query/prepared.hpp"

namespace parpath {

/// Fills in what the user has left open, and refuses what cannot fit in memory or on the disk.
AllPairsTask plan_all_pairs(const Prepared& prepared, const PairsMethod& method,
                            const PairGraph& graph, RankGrid grid);

/// Refuses a graph with a negative cycle, naming its nodes.
std::vector<double> potentials_of(const PairGraph& graph, const Input& input);

}  // namespace parpath
