#include <unordered_map>

#include "algorithms/support/text.hpp"
#include "scenarios/input/table_reader.hpp"
#include "scenarios/network/readers.hpp"

namespace parpath {
namespace {

using Names = TableReader::Names;

const Names tail_names{"from",   "source", "src",       "u",        "tail",    "start",
                       "origin", "node1",  "from_node", "fromnode", "from_id", "source_id"};
const Names head_names{"to",          "target", "dst",     "v",      "head",  "end",
                       "destination", "node2",  "to_node", "tonode", "to_id", "target_id"};
const Names weight_names{"weight", "cost", "length", "distance", "dist", "time", "w"};

struct Columns {
  std::size_t tail = 0;
  std::size_t head = 1;
  std::optional<std::size_t> weight;
};

Error unclear(const TableReader& table, std::string_view cause) {
  const std::string has = table.header().empty()
                              ? counted(table.column_count(), "column") + " and no header"
                              : fmt::format("the columns {}", fmt::join(table.header(), ", "));
  return bad_input("{}: {}; it has {}. Say which to use with --columns FROM,TO[,WEIGHT]",
                   table.lines().path().string(), cause, has);
}

Columns chosen_columns(const TableReader& table, const Names& chosen) {
  std::vector<std::size_t> columns;
  for (const std::string& name : chosen) {
    const auto named = table.columns_named({name});
    const std::size_t place =
        named.empty() ? parse_number<std::size_t>(name).value_or(0) : named[0] + 1;
    if (place < 1 || place > table.column_count() || named.size() > 1)
      throw unclear(table, "no one column is " + quote(name));
    columns.push_back(place - 1);
  }
  return {columns[0], columns[1], columns.size() > 2 ? std::optional(columns[2]) : std::nullopt};
}

Columns usual_columns(const TableReader& table) {
  const std::size_t count = table.column_count();
  const auto tails = table.columns_named(tail_names);
  const auto heads = table.columns_named(head_names);
  const auto weights = table.columns_named(weight_names);
  if (count < 2) throw unclear(table, "an edge needs two ends");
  if (tails.size() == 1 && heads.size() == 1) {
    if (count == 2) return {tails[0], heads[0], std::nullopt};
    if (weights.size() != 1)
      throw unclear(table, "it is not plain which column is the weight, if any");
    return {tails[0], heads[0], weights[0]};
  }
  const bool is_in_order = count <= 3 && (weights.empty() || weights[0] == 2) &&
                           (tails.empty() || tails[0] == 0) && (heads.empty() || heads[0] == 1);
  if (!is_in_order) throw unclear(table, "it is not plain which columns are an edge's ends");
  return {0, 1, count == 3 ? std::optional<std::size_t>(2) : std::nullopt};
}

/// If every label is a plain whole number, the nodes are known by those.
void prefer_numbers(Network& network) {
  std::vector<std::uint64_t> numbers;
  for (const std::string& label : network.labels) {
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
  Names chosen;
  for (const std::string_view name : split(columns, ',')) chosen.push_back(lower_case(trim(name)));
  if (!columns.empty() && chosen.size() != 2 && chosen.size() != 3)
    throw bad_input("--columns {}: expected FROM,TO or FROM,TO,WEIGHT", columns);
  const bool by_name = !columns.empty() && !parse_number<std::size_t>(chosen[0]);
  TableReader table(
      text, path,
      by_name ? std::vector<Names>{{chosen[0]}, {chosen[1]}} : std::vector{tail_names, head_names});
  const Columns used = columns.empty() ? usual_columns(table) : chosen_columns(table, chosen);

  Network network;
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
         used.weight ? checked_weight(table.lines(), table.number(*used.weight, "a weight")) : 1});
  }
  if (network.arcs.empty()) throw bad_input("{}: the file lists no edge", path.string());
  table.conclude(network.notes);
  network.reserve(network.labels.size(), network.arcs.size(), path.string());
  prefer_numbers(network);
  note_stray_labels(path, network);
  return network;
}

}  // namespace parpath
