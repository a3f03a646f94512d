// The `sectors` partition. Every rank has the whole terrain, and for each query works out who owns
// which node. So nothing is sorted, cut out or sent.
#pragma once

#include <span>
#include <vector>

#include "algorithms/partition/part.hpp"
#include "algorithms/partition/partition.hpp"
#include "algorithms/runtime/tuning.hpp"

namespace parpath {

/// Where a vertex is from the middle of the map, in lengths of the map's diagonal.
struct MapSpot {
  float x;
  float y;
};

class Sectors {
 public:
  static constexpr Rank most_ranks = 256;

  /// What every rank is given, whatever the query. `spots` are by the vertices' nodes.
  static void pack(const Partition& whole, std::span<const MapSpot> spots, Packer& out);

  /// Reads that in place. The sources are vertices.
  Sectors(Unpacker in, std::span<const GlobalNode> sources, Rank rank_count, const Tuning& tuning);

  /// The whole terrain, in which the nodes of other ranks are ghosts.
  Part part_of(Rank rank) const;

  /// The first of each is its owner.
  std::span<const Holders> holders() const { return holders_; }

  /// What each rank does to find out who holds which node.
  WorkCounts work() const { return work_; }

 private:
  std::span<const MapSpot> spots_;
  Unpacker whole_;
  Rank rank_count_;
  std::vector<Holders> holders_;
  WorkCounts work_;
};

/// The same, for reading the ranks' labels.
class SectorPartition final : public Partition {
 public:
  SectorPartition(const Sectors& sectors, Rank rank_count);

 private:
  void pack_graph(Rank /*rank*/, Packer& /*out*/) const override {
    ensure(false, "sectors are not packed rank by rank");
  }
};

}  // namespace parpath
