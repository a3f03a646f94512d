#include "algorithms/all_pairs/solution_sink.hpp"

#include <bit>

#include "algorithms/runtime/collectives.hpp"

namespace parpath {

void SolutionSink::add(RowPiece piece, double* distances, const NodeId* hops) {
  runtime_.charge(Work::entry, piece.count);
  if (distances == nullptr) return;
  if (is_floyd(task_.method) && !potentials_.empty()) {
    for (std::uint32_t i = 0; i < piece.count; ++i)
      distances[i] += potentials_[piece.first_column + i] - potentials_[piece.row];
  }
  if (piece.row < task_.site_count && piece.first_column < task_.site_count)
    add_up(piece, {distances, std::min(piece.count, task_.site_count - piece.first_column)});

  const NodeId wanted = task_.row_wanted;
  if (wanted == every_row || wanted == piece.row) {
    hand_on(piece, distances, hops);
  } else if (task_.triangular && wanted < piece.row) {
    hand_on({wanted, piece.row, 1, 0}, distances + wanted, nullptr);
  }
}

// A row of a triangle stands for a column too. Its last entry, on the diagonal, does not.
void SolutionSink::add_up(const RowPiece& piece, std::span<const double> to_sites) {
  AllPairsTotals row;
  for (std::uint32_t i = 0; i < to_sites.size(); ++i) {
    if (to_sites[i] == unreached) continue;
    ++row.reached;
    row.sum += to_sites[i];
    row.checksum += std::bit_cast<std::uint64_t>(to_sites[i]);
    if (to_sites[i] <= row.diameter) continue;
    row.diameter = to_sites[i];
    row.from = piece.row;
    row.to = piece.first_column + i;
  }
  totals_ = totals_ + row;
  if (!task_.triangular) return;
  --row.reached;
  std::swap(row.from, row.to);
  totals_ = totals_ + row;
}

void SolutionSink::hand_on(const RowPiece& piece, const double* distances, const NodeId* hops) {
  outlet_.write(bytes_of(piece));
  outlet_.write(std::as_bytes(std::span(distances, piece.count)));
  outlet_.write(std::as_bytes(std::span(hops, piece.hop_count)));
}

AllPairsTotals SolutionSink::conclude() {
  reduce_to_root(runtime_, std::span(&totals_, 1), std::plus());
  runtime_.hand_in_answer();
  return totals_;
}

}  // namespace parpath
