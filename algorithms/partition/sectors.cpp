#include "algorithms/partition/sectors.hpp"

#include "algorithms/graph/steiner_graph.hpp"
#include "algorithms/partition/rings.hpp"

namespace parpath {
namespace {

// Counting the vertices in narrow bins does the work of sorting them.
constexpr std::size_t distance_bins = 1024;
constexpr std::size_t angle_bins = 1024;

struct Bins {
  std::uint16_t distance;
  std::uint16_t angle;
};

/// A quarter of the angles are each source's, if there are four.
std::vector<Bins> bins_of(std::span<const MapSpot> spots, std::span<const GlobalNode> sources) {
  const auto from_to = [](MapSpot from, MapSpot to) {
    return Point{double{to.x} - from.x, double{to.y} - from.y, 0};
  };
  std::vector<Bins> bins;
  bins.reserve(spots.size());
  for (const MapSpot spot : spots) {
    const auto source = std::ranges::min_element(sources, {}, [&](GlobalNode one) {
      const Point offset = from_to(spots[index_of(one)], spot);
      return dot(offset, offset);
    });
    const MapSpot centre = spots[index_of(*source)];
    const Point offset = from_to(centre, spot);
    // The first and last sectors meet on the side where the front will leave the map soonest.
    const Point outward =
        centre.x == 0 && centre.y == 0 ? Point{1, 0, 0} : Point{centre.x, centre.y, 0};
    const double turn =
        (static_cast<double>(source - sources.begin()) + turn_from(outward, offset) / 4) /
        static_cast<double>(sources.size());
    bins.push_back({static_cast<std::uint16_t>(std::min(length(offset), 1.0) * (distance_bins - 1)),
                    static_cast<std::uint16_t>(turn * (angle_bins - 1))});
  }
  return bins;
}

std::vector<std::uint8_t> owners_of_vertices(std::span<const Bins> bins, Rank rank_count,
                                             const Tuning& tuning, WorkCounts& work) {
  std::vector<std::size_t> at_distance(distance_bins);
  for (const Bins vertex : bins) ++at_distance[vertex.distance];
  std::vector<Rings> rings;
  std::vector<std::size_t> ring_at;
  std::size_t nearer = 0;
  for (Rings ring(bins.size(), rank_count, tuning); ring.next(); rings.push_back(ring)) {
    for (; nearer < ring.first() + ring.size(); ring_at.push_back(rings.size()))
      nearer += at_distance[ring_at.size()];
  }

  // For each ring and angle: first how many vertices it has, and then who owns them.
  std::vector<std::uint32_t> table(rings.size() * angle_bins);
  const auto entry_of = [&](Bins vertex) -> std::uint32_t& {
    return table[ring_at[vertex.distance] * angle_bins + vertex.angle];
  };
  for (const Bins vertex : bins) ++entry_of(vertex);
  for (std::size_t ring = 0; ring < rings.size(); ++ring) {
    const auto entries = std::span(table).subspan(ring * angle_bins, angle_bins);
    const std::size_t members = std::accumulate(entries.begin(), entries.end(), std::size_t{0});
    std::size_t before = 0;
    for (std::uint32_t& entry : entries) {
      if (entry > 0)
        entry = rings[ring].owner(std::exchange(before, before + entry) + entry / 2, members);
    }
  }
  work[Work::cleared_byte] += std::span(table).size_bytes() + std::span(at_distance).size_bytes();
  work[Work::scan_step] += distance_bins + 2 * table.size();
  std::vector<std::uint8_t> owners(bins.size());
  std::ranges::transform(bins, owners.begin(), entry_of);
  return owners;
}

std::vector<OwnedRun> runs_of_owners(std::span<const Holders> holders) {
  std::vector<Rank> owners;
  for (const Holders node : holders) owners.push_back(node[0]);
  return owned_runs(owners);
}

}  // namespace

void Sectors::pack(const Partition& whole, std::span<const MapSpot> spots, Packer& out) {
  out.put_array(spots);
  whole.pack(0, out);
}

Sectors::Sectors(Unpacker in, std::span<const GlobalNode> sources, Rank rank_count,
                 const Tuning& tuning)
    : spots_(in.get_array<MapSpot>()), whole_(in), rank_count_(rank_count) {
  sources = sources.first(std::min(sources.size(), Rings::most_sources));
  for (const std::uint8_t owner :
       owners_of_vertices(bins_of(spots_, sources), rank_count, tuning, work_))
    holders_.push_back({owner, owner});

  // An edge between two sectors is searched in both. Paths run along the border, and would
  // otherwise wait for a message each time that they crossed it.
  const Part whole(whole_);
  const auto edges = dynamic_cast<const SteinerGraph&>(*whole.graph).edges();
  holders_.resize(whole.graph->node_count());
  for (const SteinerTables::Edge& edge : edges) {
    if (edge.point_count > 0)
      std::fill_n(&holders_[edge.first_point], edge.point_count,
                  Holders{holders_[edge.from][0], holders_[edge.to][0]});
  }

  // Priced like the kernels' steps: finding a bearing as a node, a look at a source as a terrain's
  // arc, and a turn of any other loop as reading a stored arc.
  work_[Work::node] = spots_.size();
  work_[Work::terrain_arc] = spots_.size() * (sources.size() - 1);
  work_[Work::network_arc] = 3 * spots_.size() + edges.size();
  work_[Work::scan_step] += holders_.size() - spots_.size();
  work_[Work::cleared_byte] += std::span(holders_).size_bytes();
  work_[Work::packed_byte] =
      sizeof(Holders) * holders_.size() +
      tuning.setup_bytes_a_label * (holders_.size() - holders_.size() / rank_count);
}

Part Sectors::part_of(Rank rank) const {
  Part part(whole_);
  for (NodeId vertex = 0; vertex < spots_.size(); ++vertex) {
    if (holders_[vertex][0] == rank) part.listed_places.push_back(vertex);
  }
  part.owned_places = part.listed_places;
  part.places_scanned = spots_.size();
  part.border.follow_holders(holders_, rank, rank_count_);
  return part;
}

SectorPartition::SectorPartition(const Sectors& sectors, Rank rank_count)
    : Partition(GraphKind::terrain, Sharing::ghosts, runs_of_owners(sectors.holders()),
                rank_count) {
  give_all_nodes_to_each(sectors.holders().size());
}

}  // namespace parpath
