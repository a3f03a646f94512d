#include "algorithms/support/random.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/input/network/readers.hpp"

namespace parpath {
namespace {

struct Layout {
  std::uint32_t leading_numbers = 0;  ///< a node's size and weights, which no path needs
  bool has_edge_weights = false;
};

// The format is up to three binary digits: node sizes, node weights, edge weights.
Layout read_layout(LineReader& lines) {
  if (lines.at_line_end()) return {};
  const std::string_view digits = lines.word();
  if (digits.size() > 3 || digits.find_first_not_of("01") != std::string_view::npos) {
    throw lines.unexpected("a METIS format such as 1 or 011", digits);
  }
  const auto has = [&](std::size_t place) {
    return digits.size() > place && digits[digits.size() - 1 - place] == '1';
  };
  const std::uint32_t weights =
      lines.at_line_end() ? 1 : lines.number<std::uint16_t>("the number of node weights");
  lines.require_line_end();
  return {(has(2) ? 1 : 0) + (has(1) ? weights : 0), has(0)};
}

/// Adds up to 0 over arcs that come in opposite pairs.
std::uint64_t imbalance_of(const Arc& arc) {
  const auto hash = [](std::uint64_t from, std::uint64_t to) { return scramble(from << 32 | to); };
  return hash(arc.tail, arc.head) - hash(arc.head, arc.tail);
}

void note_lopsided_edge(const std::filesystem::path& path, Network& network) {
  const auto key = [](const Arc& arc) { return std::tuple(arc.tail, arc.head, arc.cost); };
  std::vector<Arc> arcs = network.arcs;
  std::ranges::sort(arcs, {}, key);
  for (const Arc& arc : arcs) {
    if (std::ranges::binary_search(arcs, key({arc.head, arc.tail, arc.cost}), {}, key)) continue;
    const auto back =
        std::ranges::lower_bound(arcs, key({arc.head, arc.tail, -unreached}), {}, key);
    if (back == arcs.end()) continue;
    network.notes.push_back(fmt::format(
        "in {}, the edge from node {} to node {} weighs {} at one end and {} at the other; each is "
        "taken for the way out of its end",
        path.filename().string(), arc.tail + 1, arc.head + 1, arc.cost, back->cost));
    return;
  }
}

}  // namespace

// Line n lists the neighbours of node n, so a blank line is a node with none.
Network read_metis(std::string_view text, const std::filesystem::path& path) {
  LineReader lines(text, path);
  do {
    lines.require_line("a header");
  } while (lines.peek_word().starts_with('%'));
  const auto nodes = lines.number<std::uint64_t>("the number of nodes");
  const auto edges = lines.number<std::uint64_t>("the number of edges");
  const Layout layout = read_layout(lines);
  lines.require_room(nodes, 1, "nodes");
  lines.require_room(edges, 4, "edges");

  Network network;
  network.is_two_way = true;
  network.reserve(nodes, 2 * edges, lines.place());
  NumberStyle style;
  std::uint64_t imbalance = 0;
  for (std::uint32_t node = 0; node < nodes;) {
    if (!lines.next_line_even_if_blank() && node + 1 < nodes) {
      throw lines.fault("the file ends after {} of the {} that its header promises",
                        with_commas(node), counted(nodes, "node"));
    }
    if (lines.peek_word().starts_with('%')) continue;
    for (std::uint32_t i = 0; i < layout.leading_numbers; ++i)
      lines.number<double>("a node's size or weight");
    while (!lines.at_line_end()) {
      network.arcs.push_back({node, read_node(lines, network.node_count),
                              layout.has_edge_weights ? read_weight(lines, style, network) : 1});
      imbalance += imbalance_of(network.arcs.back());
    }
    ++node;
  }
  while (lines.next_line()) {
    if (lines.peek_word().starts_with('%')) continue;
    throw lines.fault(
        "the file goes on after the {} that its header promises; in METIS, a blank line is a node",
        counted(nodes, "node"));
  }
  if (network.arcs.size() != 2 * edges) {
    throw lines.fault("the header promises {}, each listed at both ends, but {} ends are listed",
                      counted(edges, "edge"), with_commas(network.arcs.size()));
  }
  if (imbalance != 0) throw lines.fault("some edge is listed at only one of its ends");
  if (layout.has_edge_weights) note_lopsided_edge(path, network);
  style.conclude(network.notes);
  return network;
}

}  // namespace parpath
