#pragma once

#include <functional>
#include <span>

#include "algorithms/job/files.hpp"
#include "scenarios/input/network/network.hpp"

namespace parpath {

/// A network with its distances and hops between all pairs. docs/all-pairs.md gives the format.
class SavedSolution {
 public:
  struct Row {
    std::span<const double> distances;
    std::span<const NodeId> hops;
  };

  /// What `row_of` gives need last only until its next call.
  static void write(const std::filesystem::path& path, const Network& network,
                    const std::function<Row(NodeId)>& row_of);

  /// Refuses a file of another kind or version, or whose network is damaged.
  explicit SavedSolution(const std::filesystem::path& path);

  const Network& network() const { return network_; }

  /// Refuses damaged rows. It reads them all, so it is called once, before any is used.
  void check_rows() const;
  Row row(NodeId source) const;

 private:
  std::filesystem::path path_;
  MappedFile file_;
  Network network_;
  Bytes rows_;
};

/// Of its nodes' names and its arcs, in whatever order those come.
std::uint32_t checksum_of(const Network& network);

}  // namespace parpath
