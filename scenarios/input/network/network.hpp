#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "algorithms/graph/geometry.hpp"
#include "algorithms/graph/network.hpp"
#include "scenarios/input/text/line_reader.hpp"
#include "scenarios/scenario/input.hpp"

namespace parpath {

/// A network as its file has it, with the nodes counted from 0.
struct Network {
  /// A rough figure for a whole run.
  static double bytes_for(double nodes, double arcs) { return 60 * nodes + 60 * arcs; }

  /// Refuses a size that cannot be held, before anything is allocated. `where` begins the message.
  void reserve(std::uint64_t nodes, std::uint64_t arc_count, std::string_view where);

  std::uint64_t number_of(std::uint64_t node) const {
    return numbers.empty() ? first_number + node : numbers[node];
  }
  std::optional<std::uint32_t> node_numbered(std::uint64_t number) const;

  std::uint32_t node_count = 0;
  std::vector<Arc> arcs;

  // A node's name: its label if there are any, or its number if those are listed, or else counted.
  std::vector<std::string> labels;
  std::vector<std::uint64_t> numbers;  ///< in rising order
  std::uint64_t first_number = 1;

  std::vector<std::string> aliases;  ///< other names by which a place may be given, if it has any

  std::vector<Point> points;  ///< if it has coordinates
  std::string crs;            ///< of those, if the file says
  std::string cost_unit;
  std::uint32_t zone_count = 0;  ///< the first nodes, where a path may only begin or end
  std::vector<std::string> notes;

  bool is_two_way = false;   ///< a change to an arc is one to its reverse too
  std::vector<Arc> changes;  ///< that were made to it; a cost of `unreached` removed the arc
  std::optional<Error> negative_weight;  ///< the first, as a fault for those who cannot take one
};

/// Named in the options, or else standing beside the network.
std::optional<std::filesystem::path> coordinates_file(const NetworkOptions& options);

/// Whether GDAL reads it, as a layer of lines.
bool is_line_layer(const NetworkOptions& options);

Network read_network(const NetworkOptions& options);

}  // namespace parpath
