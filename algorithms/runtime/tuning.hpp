// The numbers that were chosen by experiment, and that decide the order of a run's events. A replay
// file states them all, so a release may change them freely. A new one also goes into
// `for_each`, and needs a new format, for which scenarios/launch/replay/migration.cpp gives its old
// value.
#pragma once

#include <cstdint>

namespace parpath {

struct Tuning {
  using Count = std::uint32_t;

  // The wavefront's buckets.
  /// A longer sweep's offers would no longer fit the first-level cache.
  Count longest_sweep = 256;
  /// Fewer entries are not worth splitting a pile for.
  Count least_bucket = 6;
  /// A larger one saves nothing more.
  Count ample_bucket = 512;
  /// The share of nodes that may be swept too early before buckets shrink.
  double bucket_waste = 0.035;
  /// Beyond this share of repeats, a rank takes one node at a time.
  double repeat_budget = 0.2;

  // Its messages.
  Count steps_between_polls = 8;
  /// A message is worth so many steps, and so many round trips of the horizon more.
  double least_steps_a_message = 18;
  double round_trips_a_message = 0.125;
  /// Once a rank is this share of the reach beyond a cost, it tells it so many times sooner.
  double urgent_after = 0.2;
  double urgent_haste = 6;

  // Its horizon.
  Count horizon_branches = 8;
  /// A rank reports at this share of the reach, or after so many steps more than a round trip.
  double report_after = 0.4;
  Count longest_round = 1024;
  /// Repeats for each first sweep that are allowed while the limit holds up all ranks.
  double repeats_when_blocked = 3;
  /// One gap between costs says little of the next, and too short a reach is the lesser harm.
  double gap_over_reach = 256;

  // The partition `patches`: the two terms of a patch's size.
  double least_patch_nodes = 150;
  double patch_growth = 16;

  // All searches.
  /// Unread messages to one neighbour. It bounds their memory, and is seldom reached.
  Count credit_window = 128;
  /// Whose arcs give a mean cost and degree: enough for a first guess.
  Count sampled_nodes = 64;

  // Delta-stepping.
  /// Delta doubles while less than one node in so many is processed again.
  Count delta_widens_below = 10;
  /// And halves when more than one in so many is.
  Count delta_narrows_above = 3;
  /// A thread finishes fewer nodes by itself, as that is quicker than a barrier.
  Count nodes_worth_sharing = 256;

  // The threshold methods.
  /// A threshold rises by half a mean arc, and by less in proportion for mean degrees between these
  /// two, as such a band would hold too many nodes.
  double threshold_least_degree = 7;
  double threshold_most_degree = 35;

  // Near-shortest paths.
  /// Ranks that an idle one asks at random, before it leaves pleas and falls silent.
  Count steal_attempts = 3;

  // The partitions `front` and `sectors`.
  /// Of a ring, in sites: deep enough that few paths cross a border, and thin enough to share work.
  double ring_depth = 16;
  /// In sites. A narrower sector would be all border.
  double least_sector_width = 3;
  /// Charged in the set-up of `sectors` for each label of another rank. It is 0, as the search is
  /// charged for clearing all labels.
  Count setup_bytes_a_label = 0;

  // The partition `stripes`.
  /// More stripes a rank keep more ranks busy, until one has so few sites that it is all border.
  Count most_stripes_a_rank = 4;
  Count least_stripe_sites = 32;
  /// A raster is cut into squares if its ranks are more than the first, and each would get fewer
  /// rows than the second.
  Count most_ranks_in_rows = 16;
  double least_stripe_rows = 32;
  /// The squares repeat up to so often each way, while a side keeps that many cells.
  double most_square_repeats = 3;
  double least_square_side = 16;

  // A program's collectives change their algorithm where Open MPI's or MPICH's do.
  Count allreduce_doubling_bytes = 2048;
  Count allgather_doubling_bytes = 50000;
  Count alltoall_bruck_bytes = 256;
  Count alltoall_bruck_ranks = 12;
  /// Exchanges under way at once, so that no rank is flooded.
  Count alltoall_window = 32;

  // A program's polling loops.
  /// More basic blocks between two polls are taken for work.
  Count polling_loop_blocks = 64;
  /// Polls in which a period is first looked for.
  Count polling_loop_polls = 8;
  /// Hashing the variables is slow, so a loop that changes them is looked at only this often.
  Count polling_loop_rounds = 256;
  /// A rank that computes for so many blocks lets the others catch up, and may be found out of
  /// time.
  Count blocks_between_pauses = 1 << 24;

  /// For migrated replays of programs: SMPI makes the communicators, a polling loop needs no proof
  /// to be skipped, and errors are fatal.
  bool first_mpi = false;

  // The first wavefront, in single_source/frozen/, which only migrated replays ask for.
  bool first_wavefront = false;
  Count first_batch = 8;
  Count nodes_a_batch_step = 8;
  double short_bucket = 4;
  double long_bucket = 512;
  double little_waste = 0.01;
  double width_step = 1.5;
  Count work_between_widths = 64;
  Count least_buckets = 256;
  Count tiny_part_nodes = 2048;
  Count tiny_part_buckets = 64;
  double tiny_part_widening = 4;
  Count horizon_least_ranks = 256;
  Count horizon_least_arcs = 0;
  Count horizon_least_nodes = 1600;
  bool horizon_skips_idle = true;

  /// Calls `visit(name, value, least)` for each. The names are those in replay files.
  static void for_each(auto& self, const auto& visit) {
#define PARPATH_TUNED(name, least) visit(#name, self.name, least)
    PARPATH_TUNED(longest_sweep, 1);
    PARPATH_TUNED(least_bucket, 1);
    PARPATH_TUNED(ample_bucket, 1);
    PARPATH_TUNED(bucket_waste, 0);
    PARPATH_TUNED(repeat_budget, 0);
    PARPATH_TUNED(steps_between_polls, 1);
    PARPATH_TUNED(least_steps_a_message, 0);
    PARPATH_TUNED(round_trips_a_message, 0);
    PARPATH_TUNED(urgent_after, 0);
    PARPATH_TUNED(urgent_haste, 1);
    PARPATH_TUNED(horizon_branches, 2);
    PARPATH_TUNED(report_after, 0);
    PARPATH_TUNED(longest_round, 1);
    PARPATH_TUNED(repeats_when_blocked, 0);
    PARPATH_TUNED(gap_over_reach, 1);
    PARPATH_TUNED(least_patch_nodes, 1);
    PARPATH_TUNED(patch_growth, 0);
    PARPATH_TUNED(credit_window, 2);
    PARPATH_TUNED(sampled_nodes, 1);
    PARPATH_TUNED(delta_widens_below, 1);
    PARPATH_TUNED(delta_narrows_above, 1);
    PARPATH_TUNED(nodes_worth_sharing, 1);
    PARPATH_TUNED(threshold_least_degree, 1);
    PARPATH_TUNED(threshold_most_degree, 1);
    PARPATH_TUNED(steal_attempts, 0);
    PARPATH_TUNED(ring_depth, 1);
    PARPATH_TUNED(least_sector_width, 1);
    PARPATH_TUNED(setup_bytes_a_label, 0);
    PARPATH_TUNED(most_stripes_a_rank, 1);
    PARPATH_TUNED(least_stripe_sites, 1);
    PARPATH_TUNED(most_ranks_in_rows, 0);
    PARPATH_TUNED(least_stripe_rows, 0);
    PARPATH_TUNED(most_square_repeats, 1);
    PARPATH_TUNED(least_square_side, 1);
    PARPATH_TUNED(allreduce_doubling_bytes, 0);
    PARPATH_TUNED(allgather_doubling_bytes, 0);
    PARPATH_TUNED(alltoall_bruck_bytes, 0);
    PARPATH_TUNED(alltoall_bruck_ranks, 0);
    PARPATH_TUNED(alltoall_window, 1);
    PARPATH_TUNED(polling_loop_blocks, 0);
    PARPATH_TUNED(polling_loop_polls, 4);
    PARPATH_TUNED(polling_loop_rounds, 3);
    PARPATH_TUNED(blocks_between_pauses, 1024);
    PARPATH_TUNED(first_mpi, 0);
    PARPATH_TUNED(first_wavefront, 0);
    PARPATH_TUNED(first_batch, 1);
    PARPATH_TUNED(nodes_a_batch_step, 1);
    PARPATH_TUNED(short_bucket, 0);
    PARPATH_TUNED(long_bucket, 0);
    PARPATH_TUNED(little_waste, 0);
    PARPATH_TUNED(width_step, 1);
    PARPATH_TUNED(work_between_widths, 1);
    PARPATH_TUNED(least_buckets, 1);
    PARPATH_TUNED(tiny_part_nodes, 0);
    PARPATH_TUNED(tiny_part_buckets, 1);
    PARPATH_TUNED(tiny_part_widening, 1);
    PARPATH_TUNED(horizon_least_ranks, 2);
    PARPATH_TUNED(horizon_least_arcs, 0);
    PARPATH_TUNED(horizon_least_nodes, 0);
    PARPATH_TUNED(horizon_skips_idle, 0);
#undef PARPATH_TUNED
  }
};

inline constexpr Tuning default_tuning{};

}  // namespace parpath
