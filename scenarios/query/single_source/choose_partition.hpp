#pragma once

#include "scenarios/query/prepared.hpp"

namespace parpath {

/// What `--partition` is if it is not given, at any number of ranks.
PartitionKind usual_partition_for(const Input& input, const SearchSettings& settings);

/// Whether the first wavefront, in a migrated replay, had its horizon.
bool needs_fixed_horizon(PartitionKind kind, const Prepared& prepared);

/// `whole` is the terrain on one rank.
Packer pack_for_sectors(const Input& input, const Partition& whole);

Ownership choose_owners(PartitionKind kind, const TilingLimits& mfp, const Prepared& prepared);

/// What rank 0 would do to make a `front` partition, which serves one query only.
WorkCounts work_of_front(const Input& input, std::size_t source_count, const Partition& partition);

/// The number of native ranks, 1 or `cores`, with which the whole command ends soonest.
Rank quickest_rank_count(const Input& input, Rank cores);

}  // namespace parpath
