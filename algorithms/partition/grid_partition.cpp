#include "algorithms/partition/grid_partition.hpp"

#include <algorithm>

namespace parpath {

GridPartition::GridPartition(const CostGrid& grid, std::vector<OwnedRun> strips, Rank rank_count)
    : Partition(GraphKind::raster, Sharing::ghosts, std::move(strips), rank_count), grid_(grid) {
  std::vector<std::vector<NodeRun>> nodes_of_rank;
  for (Rank rank = 0; rank < rank_count; ++rank)
    nodes_of_rank.push_back(nodes_around(owned_by(rank)));
  set_nodes(std::move(nodes_of_rank), static_cast<std::uint32_t>(grid.costs.size()));
}

std::span<const Arc> GridPartition::seam_of(Span strip) const {
  return {std::ranges::lower_bound(grid_.seam, strip.first, {}, &Arc::tail),
          std::ranges::lower_bound(grid_.seam, strip.end, {}, &Arc::tail)};
}

std::vector<NodeRun> GridPartition::nodes_around(std::span<const OwnedRun> strips) const {
  std::vector<Span> spans;
  for (const OwnedRun strip : strips) {
    for (const Arc& arc : seam_of({strip.first, strip.end}))
      spans.push_back({arc.head, arc.head + 1});
    for (int down = -reach(); down <= reach(); ++down) {
      spans.push_back(
          {strip.first + down * grid_.width - reach(), strip.end + down * grid_.width + reach()});
    }
  }
  std::ranges::sort(spans, {}, &Span::first);

  std::vector<NodeRun> runs;
  std::uint32_t covered = 0;
  for (const Span span : spans) {
    const std::uint32_t first = std::max(covered, span.first);
    covered = std::max(covered, span.end);
    append_nodes(runs, first, covered - first);
  }
  return runs;
}

void GridPartition::pack_graph(Rank rank, Packer& out) const {
  const NodeNumbering nodes = numbering(rank);
  std::vector<CostGridGraph::Strip> strips;
  std::vector<NodeId> starts;
  std::vector<StepLengths> lengths;
  std::vector<Arc> seam;
  for (const auto [first, end, owner] : owned_by(rank)) {
    const StepLengths& own = grid_.lengths_in_row[first / grid_.width - CostGrid::frame];
    if (lengths.empty() || lengths.back() != own) lengths.push_back(own);
    CostGridGraph::Strip strip{{}, end - first, static_cast<std::uint32_t>(lengths.size() - 1)};
    for (int down = -reach(); down <= reach(); ++down) {
      strip.first_in_row[2 + down] = nodes.local(GlobalNode{first + down * grid_.width}).value();
    }
    for (const auto [tail, head, cost] : seam_of({first, end}))
      seam.push_back({*nodes.local(GlobalNode{tail}), *nodes.local(GlobalNode{head}), cost});
    strips.push_back(strip);
    starts.push_back(strip.first_in_row[2]);
  }

  out.put(step_count_of(grid_.radius) + (seam.empty() ? 0 : CostGridGraph::has_seam));
  out.put<std::uint64_t>(nodes.node_count());  // An array, written in pieces to spare a copy.
  for (const NodeRun& run : nodes.runs())
    out.append(
        std::as_bytes(std::span(grid_.costs).subspan(index_of(run.first_global), run.count)));
  out.put_array(strips);
  out.put_array(RankedBits::build(starts, nodes.node_count()));
  out.put_array(lengths);
  if (!seam.empty()) out.put_array(seam);
}

}  // namespace parpath
