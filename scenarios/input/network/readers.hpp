#pragma once

#include "scenarios/input/network/network.hpp"
#include "scenarios/input/text/decimal_commas.hpp"

namespace parpath {

// `path` is for errors.
Network read_dimacs(std::string_view text, const std::filesystem::path& path);
Network read_matrix_market(std::string_view text, const std::filesystem::path& path);
Network read_metis(std::string_view text, const std::filesystem::path& path);
Network read_edge_list(std::string_view text, const std::filesystem::path& path,
                       const std::string& columns);

/// `name` begins with "gen:".
Network generate_network(const std::string& name);

/// DIMACS .co, a Matrix Market array with a row for each node, or a table.
std::vector<Point> read_coordinates(const std::filesystem::path& path, Network& network);

/// Each line is FROM, TO, and a cost or the word "remove".
void apply_changes(const std::filesystem::path& path, Network& network);

/// Numbers the nodes that some arc names, in rising order. `ends` holds each arc's two numbers.
void number_nodes_as_named(const std::vector<std::uint64_t>& ends, Network& network);

/// A node's number, which runs from 1 to the header's count. Gives it from 0.
inline std::uint32_t read_node(LineReader& lines, std::uint32_t node_count) {
  const auto number = lines.number<std::uint64_t>("a node's number");
  if (number < 1 || number > node_count) {
    throw lines.fault("node {} is not among the header's, which are 1 to {}", number, node_count);
  }
  return static_cast<std::uint32_t>(number - 1);
}

inline double checked_weight(const LineReader& lines, double weight, Network& network) {
  if (!is_cost(std::abs(weight))) throw lines.fault("the weight is {}; {}", weight, what_a_cost_is);
  if (weight < 0 && !network.negative_weight)
    network.negative_weight =
        lines.fault("the weight is {}; {}, except in all-pairs", weight, what_a_cost_is);
  return weight + 0.0;  // Adding 0 turns -0 into 0.
}

inline double read_weight(LineReader& lines, DecimalCommas& commas, Network& network) {
  return checked_weight(lines, commas.read(lines, lines.word(), "a weight"), network);
}

}  // namespace parpath
