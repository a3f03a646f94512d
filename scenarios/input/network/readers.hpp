#pragma once

#include "scenarios/input/generate/recipe.hpp"
#include "scenarios/input/network/network.hpp"
#include "scenarios/input/text/number_style.hpp"

namespace parpath {

/// By whichever of the readers below the file needs.
Network read_network_file(const NetworkOptions& options);

// `path` is for errors.
Network read_dimacs(std::string_view text, const std::filesystem::path& path);
Network read_matrix_market(std::string_view text, const std::filesystem::path& path);
Network read_metis(std::string_view text, const std::filesystem::path& path);
Network read_pajek(std::string_view text, const std::filesystem::path& path);
Network read_edge_list(std::string_view text, const NetworkOptions& options);
Network read_networkx(std::string_view text, const NetworkOptions& options);
Network read_graphml(std::string_view text, const NetworkOptions& options);
Network read_tntp(std::string_view text, const NetworkOptions& options);
Network read_line_layer(const NetworkOptions& options);

bool looks_like_networkx(std::string_view text);

/// `name` begins with "gen:".
Network generate_network(const std::string& name);
Network generate_kronecker(Recipe& recipe, const std::string& name);

/// DIMACS .co, a Matrix Market array with a row for each node, or a table.
std::vector<Point> read_coordinates(std::string text, const std::filesystem::path& path,
                                    Network& network);

/// Each line is FROM, TO, and a cost or the word "remove".
void apply_changes(const std::filesystem::path& path, Network& network);

/// Numbers the nodes that some arc names, in rising order. `ends` holds each arc's two numbers.
void number_nodes_as_named(const std::vector<std::uint64_t>& ends, Network& network);

/// A node's number, which runs from 1 to the header's count. Gives it from 0.
inline std::uint32_t read_node(LineReader& lines, std::uint32_t node_count) {
  const std::string_view word = lines.word();
  std::uint64_t number = 0;
  if (const auto whole = parse_number<std::uint64_t>(word)) {
    number = *whole;
  } else {  // NumPy and MATLAB write 1 as 1.000e+00.
    const double real = parse_number<double>(word).value_or(-1);
    if (real < 0 || real >= 1e18 || real != std::floor(real))
      throw lines.unexpected("a node's number", word);
    number = static_cast<std::uint64_t>(real);
  }
  if (number < 1 || number > node_count) {
    throw lines.fault("node {} is not among the header's, which are 1 to {}", number, node_count);
  }
  return static_cast<std::uint32_t>(number - 1);
}

/// `lines` is whatever can name the place of a fault.
double checked_weight(const auto& lines, double weight, Network& network) {
  if (!is_cost(std::abs(weight))) throw lines.fault("the weight is {}; {}", weight, what_a_cost_is);
  if (weight < 0 && !network.negative_weight)
    network.negative_weight =
        lines.fault("the weight is {}; {}, except in all-pairs", weight, what_a_cost_is);
  return weight + 0.0;  // Adding 0 turns -0 into 0.
}

inline double read_weight(LineReader& lines, NumberStyle& style, Network& network) {
  return checked_weight(lines, style.read(lines, lines.word(), "a weight"), network);
}

}  // namespace parpath
