#include "scenarios/query/all_pairs/matrix.hpp"

#include <fcntl.h>

#include <cstring>

#include "scenarios/query/rank_output.hpp"
#include "scenarios/support/spawn.hpp"

namespace parpath {
namespace {

std::size_t entry_count(const AllPairsTask& task) {
  if (task.row_wanted != every_row) return task.node_count;
  return std::size_t{task.node_count} * (is_floyd(task.method) ? task.node_count : task.site_count);
}

std::size_t entry_bytes(const AllPairsTask& task) {
  return sizeof(double) + (is_floyd(task.method) ? 0 : sizeof(NodeId));
}

bool has_no_cycle(std::span<const NodeId> hops) {
  std::vector<NodeId> walk_of(hops.size(), no_hop);
  for (NodeId start = 0; start < hops.size(); ++start) {
    NodeId node = start;
    for (; node < hops.size() && walk_of[node] == no_hop; node = hops[node]) walk_of[node] = start;
    if (node != no_hop && (node >= hops.size() || walk_of[node] == start)) return false;
  }
  return true;
}

// With real blocks, so that a full disk is an error here and not a crash later.
MappedFile make_room(const std::filesystem::path& path, std::size_t bytes) {
  const Descriptor file(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600));
  const int cause =
      file.is_open() ? posix_fallocate(file.number(), 0, static_cast<off_t>(bytes)) : errno;
  if (cause != 0) throw run_failed("{}: cannot write: {}", path.string(), std::strerror(cause));
  return MappedFile(path, MappedFile::Access::shared_write);
}

}  // namespace

double Matrix::bytes_for(const AllPairsTask& task) {
  return 2 * static_cast<double>(entry_count(task)) * static_cast<double>(entry_bytes(task));
}

Matrix::Matrix(const JobFolder& folder, const AllPairsTask& task, const PairGraph& graph)
    : task_(task),
      graph_(graph),
      size_(task.node_count),
      file_(make_room(folder.root() / "matrix", entry_count(task) * entry_bytes(task))) {
  for (Rank rank = 0; rank < task.grid.count(); ++rank) {
    RankOutput output(folder, rank);
    for (RowPiece piece{}; output.read(std::span(&piece, 1));) {
      output.read(std::span(&distance(piece.row, piece.first_column), piece.count));
      if (piece.hop_count > 0) output.read(std::span(stored_hops(piece.row), piece.hop_count));
      for (NodeId column = 0; task.triangular && task.row_wanted == every_row && column < piece.row;
           ++column)
        distance(column, piece.row) = distance(piece.row, column);
    }
  }
}

SavedSolution::Row Matrix::row(NodeId source) {
  if (!is_floyd(task_.method)) {
    ensure(has_no_cycle({stored_hops(source), size_}), "hops lead back to the source");
    return {distances_from(source), {stored_hops(source), size_}};
  }
  derived_hops_ = graph_.hops_from(source, distances_from(source));
  return {distances_from(source), derived_hops_};
}

double& Matrix::distance(NodeId row, NodeId column) const {
  return reinterpret_cast<double*>(file_.bytes().data())[start_of(row) + column];
}

NodeId* Matrix::stored_hops(NodeId row) const {
  return reinterpret_cast<NodeId*>(file_.bytes().data() + entry_count(task_) * sizeof(double)) +
         start_of(row);
}

}  // namespace parpath
