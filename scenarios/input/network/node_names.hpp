#pragma once

#include <optional>
#include <string>
#include <unordered_map>

#include "scenarios/input/network/network.hpp"

namespace parpath {

/// Finds nodes by the names that files and users give them. 1, 1.0 and 1e+00 are one name, as data
/// frames write whole numbers in all those ways.
class NodeNames {
 public:
  /// Of the nodes that it has so far.
  explicit NodeNames(const Network& network);

  std::optional<std::uint32_t> find(std::string_view name) const;

  /// A new name becomes the next of `labels`.
  std::uint32_t find_or_add(std::string_view name, std::vector<std::string>& labels);

 private:
  const Network& network_;
  std::unordered_map<std::string, std::uint32_t> node_of_label_;
};

/// Ends the reading of a network with labels. If all are whole numbers, the nodes are known by
/// those; labels that look like mistakes get a note.
void settle_labels(const std::filesystem::path& path, Network& network);

}  // namespace parpath
