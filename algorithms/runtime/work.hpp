#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace parpath {

/// The kinds of work that kernels count and platforms price. Simulated time comes from these alone.
enum class Work : std::uint8_t {
  node,          ///< taking a node and finding its neighbourhood
  terrain_arc,   ///< computing an arc's 3-D length and comparing the cost that it offers
  queue_step,    ///< one comparison in a queue, with the move that may follow
  label,         ///< reading or writing one node's cost and parent
  packed_byte,   ///< putting a byte into a message or taking it out
  raster_arc,    ///< pricing a step between cells, and comparing
  network_arc,   ///< reading a stored arc, and comparing
  path_step,     ///< trying one arc of a near-shortest path, with the push or pop that may follow
  path,          ///< counting one such path
  row_cell,      ///< one addition and minimum of Floyd's, in a pass along a row
  block_cell,    ///< the same, inside a block that is in the cache
  entry,         ///< adding one final distance of a matrix to the totals
  swept_node,    ///< as a node, but one of many that are taken together
  bucket_step,   ///< putting an entry into a bucket, and looking at it later
  terrain_face,  ///< finding one face beside a node, with its corners and edges
  cleared_byte,  ///< filling or copying a byte of an array, such as the labels before a search
  scan_step,     ///< one turn of a short loop along an array
  border_link,   ///< finding a shared node's copy on another rank, to mark it or to send to it
};

/// The names that platform files and results use, in the order of Work.
constexpr std::array<std::string_view, 18> work_names{
    "node",        "terrain_arc", "queue_step",   "label",        "packed_byte", "raster_arc",
    "network_arc", "path_step",   "path",         "row_cell",     "block_cell",  "entry",
    "swept_node",  "bucket_step", "terrain_face", "cleared_byte", "scan_step",   "border_link"};

/// Cache lines to itself, as the counts of all ranks lie side by side for the progress bar.
struct alignas(64) WorkCounts {
  std::array<std::uint64_t, work_names.size()> counts{};

  friend bool operator==(const WorkCounts&, const WorkCounts&) = default;

  std::uint64_t& operator[](Work kind) { return counts[static_cast<std::size_t>(kind)]; }
  std::uint64_t operator[](Work kind) const { return counts[static_cast<std::size_t>(kind)]; }
};

}  // namespace parpath
