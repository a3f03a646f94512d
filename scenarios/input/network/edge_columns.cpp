#include "scenarios/input/network/edge_columns.hpp"

#include <fmt/format.h>

#include "platforms/text/words.hpp"

namespace parpath {
namespace {

using Names = TableReader::Names;

const Names tail_names{"from",  "source",   "src",        "u",      "tail",  "start",    "origin",
                       "node1", "fromnode", "fromnodeid", "a_node", "anode", "init_node"};
const Names head_names{"to",    "target", "dst",      "v",      "head",  "end",      "destination",
                       "node2", "tonode", "tonodeid", "b_node", "bnode", "term_node"};
const Names weight_names{"weight", "cost", "length", "distance", "dist", "time", "w"};

/// By their whole name, or failing that by its first word, as in "from_id" or "length (m)".
std::vector<std::size_t> columns_like(const TableReader& table, const Names& names) {
  auto columns = table.columns_named(names);
  if (!columns.empty()) return columns;
  for (std::size_t column = 0; column < table.header().size(); ++column) {
    const std::string& name = table.header()[column];
    if (std::ranges::count(names, name.substr(0, name.find_first_of("_ -.("))) > 0)
      columns.push_back(column);
  }
  return columns;
}

Error unclear(const TableReader& table, std::string_view cause) {
  const std::string has = table.header().empty()
                              ? counted(table.column_count(), "column") + " and no header"
                              : fmt::format("the columns {}", fmt::join(table.header(), ", "));
  return bad_input(
      "{}: {}; it has {}. Say which to use with --columns FROM,TO[,COST], or give --format lines "
      "for a GIS layer",
      table.lines().path().string(), cause, has);
}

}  // namespace

EdgeColumns::EdgeColumns(const NetworkOptions& options, bool is_of_konect)
    : options_(options), is_of_konect_(is_of_konect) {
  const std::string& option = options.columns;
  if (option.empty()) return;
  for (const std::string_view name : split(option, ',')) chosen_.push_back(lower_case(trim(name)));
  if (chosen_.size() != 2 && chosen_.size() != 3)
    throw bad_input("--columns {}: expected FROM,TO or FROM,TO,COST", option);
}

std::vector<Names> EdgeColumns::header_clues() const {
  if (chosen_.empty() || parse_number<std::size_t>(chosen_[0])) return {tail_names, head_names};
  return {{chosen_[0]}, {chosen_[1]}};
}

void EdgeColumns::find_in(const TableReader& table, std::vector<std::string>& notes) {
  if (chosen_.empty()) {
    find_usual(table, notes);
  } else {
    find_chosen(table);
  }
}

void EdgeColumns::find_chosen(const TableReader& table) {
  const auto column_of = [&](const std::string& name) {
    const auto named = table.columns_named({name});
    const std::size_t place =
        named.empty() ? parse_number<std::size_t>(name).value_or(0) : named[0] + 1;
    if (place < 1 || place > table.column_count() || named.size() > 1)
      throw unclear(table, "no one column is " + quote(name));
    return place - 1;
  };
  tail = column_of(chosen_[0]);
  head = column_of(chosen_[1]);
  if (chosen_.size() > 2 && !options_.cost_column.empty())
    throw bad_input("give the cost by --columns or by --cost-column, not both");
  if (chosen_.size() > 2) weight = column_of(chosen_[2]);
  if (!options_.cost_column.empty()) find_weight(table);
  has_usual_ends = true;
}

void EdgeColumns::find_weight(const TableReader& table) {
  if (!options_.cost_column.empty()) {
    const auto named = table.columns_named({options_.cost_column});
    if (named.size() != 1) throw unclear(table, "no one column is " + quote(options_.cost_column));
    weight = named[0];
    return;
  }
  auto weights = columns_like(table, weight_names);
  if (!table.columns_named({"reverse_cost", "reverse cost", "reversecost", "rcost"}).empty() &&
      table.columns_named({"cost"}).size() == 1)
    weights = table.columns_named({"cost"});
  std::erase_if(weights,
                [&](std::size_t column) { return table.header()[column].ends_with("_ba"); });
  // With only these beside its ends, an edge plainly has no weight.
  const std::size_t plain =
      table.columns_named({"type", "id", "label", "timeset", "oneway", "direction", "directed"})
          .size();
  if (weights.empty() && table.column_count() == 2 + plain) return;
  if (weights.size() != 1)
    throw unclear(table, "it is not plain which column is the weight, if any");
  weight = weights[0];
}

void EdgeColumns::find_usual(const TableReader& table, std::vector<std::string>& notes) {
  const std::size_t count = table.column_count();
  const auto tails = columns_like(table, tail_names);
  const auto heads = columns_like(table, head_names);
  const auto weights = columns_like(table, weight_names);
  if (count < 2) throw unclear(table, "an edge needs two ends");
  if (tails.size() == 1 && heads.size() == 1) {
    tail = tails[0];
    head = heads[0];
    has_usual_ends = true;
    return find_weight(table);
  }
  if (is_of_konect_ && table.header().empty()) {
    if (count > 2) weight = 2;
    return;
  }

  const bool third_is_weight = table.header().empty() ||
                               (count == 3 && table.header()[2] == options_.cost_column) ||
                               weights == std::vector<std::size_t>{2};
  const bool is_in_order = (count == 2 || (count == 3 && third_is_weight)) &&
                           (tails.empty() || tails[0] == 0) && (heads.empty() || heads[0] == 1);
  if (!is_in_order) throw unclear(table, "it is not plain which columns are an edge's ends");
  if (!options_.cost_column.empty()) return find_weight(table);
  if (count == 2) return;
  weight = 2;
  notes.push_back(
      fmt::format("the columns of {} are taken for from, to and cost (--columns decides)",
                  table.lines().path().filename().string()));
}

}  // namespace parpath
