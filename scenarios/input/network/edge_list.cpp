#include <unordered_map>

#include "platforms/text/words.hpp"
#include "scenarios/input/network/edge_columns.hpp"
#include "scenarios/input/network/readers.hpp"

namespace parpath {
namespace {

/// NetworkX ends each line with the edge's data, as {} or {'weight': 3}. This leaves the 3 alone.
std::string without_python_braces(std::string_view text) {
  constexpr std::string_view opening = "{'weight':";
  std::string plain;
  for (std::string_view line : split(text, '\n')) {
    line = trim(line);
    if (line.ends_with("{}")) line.remove_suffix(2);
    if (const auto start = line.find(opening);
        start != std::string_view::npos && line.ends_with('}')) {
      plain += line.substr(0, start);
      line = trim(line.substr(start + opening.size()));
      line.remove_suffix(1);
    }
    (plain += line) += '\n';
  }
  return plain;
}

/// If every label is a whole number, as 2 or 2.0, the nodes are known by those.
void prefer_numbers(Network& network) {
  std::vector<std::uint64_t> numbers;
  for (std::string_view label : network.labels) {
    if (label.ends_with(".0")) label.remove_suffix(2);
    const auto number = parse_number<std::uint64_t>(label);
    if (!number || std::to_string(*number) != label) return;
    numbers.push_back(*number);
  }
  std::vector<std::uint64_t> ends;
  for (const Arc& arc : network.arcs)
    ends.insert(ends.end(), {numbers[arc.tail], numbers[arc.head]});
  number_nodes_as_named(ends, network);
  network.labels.clear();
}

/// A first edge such as "u v" looks like a header, until one of its ends comes again.
void refuse_doubtful_header(const TableReader& table, const EdgeColumns& used,
                            const Network& network) {
  if (table.header().empty()) return;
  for (const std::string& label : network.labels) {
    if (const std::string name = lower_case(label);
        name == table.header()[used.tail] || name == table.header()[used.head]) {
      throw bad_input(
          "{}: {} is both a column's name and a node; begin the file with one header, such as "
          "from_id and to_id",
          table.lines().path().string(), quote(label));
    }
  }
}

/// A few words among numbers are likelier a stray line, or a damaged number, than nodes.
void note_stray_labels(const std::filesystem::path& path, Network& network) {
  const auto is_word = [](const std::string& label) { return !parse_number<std::uint64_t>(label); };
  const auto words = std::ranges::count_if(network.labels, is_word);
  if (words == 0 || 2 * words >= std::ssize(network.labels)) return;
  network.notes.push_back(fmt::format("most nodes of {} are numbers, but {} is a node too",
                                      path.filename().string(),
                                      quote(*std::ranges::find_if(network.labels, is_word))));
}

}  // namespace

Network read_edge_list(std::string_view text, const std::filesystem::path& path,
                       const std::string& columns) {
  const std::string plain = trim(text).ends_with('}') ? without_python_braces(text) : "";
  EdgeColumns used(columns);
  TableReader table(plain.empty() ? text : plain, path, used.header_clues());
  Network network;
  used.find_in(table, network.notes);

  std::unordered_map<std::string, std::uint32_t> node_of_label;
  const auto node_in = [&](std::size_t column) {
    const std::string_view label = table.field(column);
    if (label.empty()) throw table.lines().fault("column {} names no node", column + 1);
    const auto [entry, is_new] =
        node_of_label.try_emplace(std::string(label), network.labels.size());
    if (is_new) network.labels.emplace_back(label);
    return entry->second;
  };
  while (table.next_row()) {
    network.arcs.push_back(
        {node_in(used.tail), node_in(used.head),
         used.weight
             ? checked_weight(table.lines(), table.number(*used.weight, "a weight"), network)
             : 1});
  }
  if (network.arcs.empty()) throw bad_input("{}: the file lists no edge", path.string());
  refuse_doubtful_header(table, used, network);
  table.conclude(network.notes);
  network.reserve(network.labels.size(), network.arcs.size(), path.string());
  prefer_numbers(network);
  note_stray_labels(path, network);
  return network;
}

}  // namespace parpath
