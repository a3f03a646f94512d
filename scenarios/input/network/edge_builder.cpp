#include "scenarios/input/network/edge_builder.hpp"

#include <numeric>

#include "algorithms/support/sorted.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/input/network/readers.hpp"

namespace parpath {
namespace {

/// AequilibraE's time_ab goes with time_ba, and ArcGIS's FT_Minutes with TF_Minutes.
std::optional<std::size_t> twin_column(const EdgeSchema& schema, std::string name) {
  if (name.ends_with("_ab") || name.ends_with("_ft")) {
    std::swap(name[name.size() - 2], name.back());
  } else if (name.starts_with("ab_") || name.starts_with("ft_")) {
    std::swap(name[0], name[1]);
  } else {
    return std::nullopt;
  }
  return schema.column(name);
}

/// As pgRouting names the cost of the way back.
std::optional<std::size_t> column_back(const EdgeSchema& schema, const std::string& name) {
  for (const std::string& back :
       {"reverse_" + name, "r" + name, name + "_reverse", "rev_" + name}) {
    if (const auto column = schema.column(back)) return column;
  }
  return std::nullopt;
}

bool names_a_thing(std::string_view column) {
  return column == "id" || column == "gid" || column == "fid" || column == "osmid" ||
         column.ends_with("_id") || column == "key" || column == "label" || column == "name" ||
         column.empty();
}

}  // namespace

std::optional<std::size_t> EdgeSchema::column(std::string_view name) const {
  const auto joined = [](std::string_view words) {
    std::string plain(words);
    std::erase_if(plain,
                  [](char letter) { return letter == ' ' || letter == '_' || letter == '-'; });
    return plain;
  };
  auto found = std::ranges::find(names, name);
  if (found == names.end()) found = std::ranges::find(names, joined(name), joined);
  return found == names.end() ? std::nullopt : std::optional<std::size_t>(found - names.begin());
}

void EdgeSchema::choose_cost(const NetworkOptions& options,
                             std::initializer_list<std::string_view> usual) {
  if (!options.cost_column.empty()) {
    cost = column(options.cost_column);
    if (!cost)
      throw bad_input("--cost-column {}: the edges of {} have {}", options.cost_column,
                      options.file.string(),
                      names.empty() ? "no attributes with names"
                                    : fmt::format("only {}", fmt::join(names, ", ")));
  }
  for (const std::string_view name : usual) cost = cost ? cost : column(name);
}

EdgeBuilder::EdgeBuilder(EdgeSchema schema, const NetworkOptions& options, Network& network)
    : schema_(std::move(schema)), options_(options), network_(network) {
  if (options.direction_column != "none") find_way_back();
  const bool is_of_pgrouting = gates_ || (schema_.column("source") && schema_.column("target") &&
                                          schema_.cost && schema_.cost == schema_.column("cost") &&
                                          (schema_.column("id") || schema_.column("gid")));
  drops_negative_ = options.drops_negative_costs.value_or(is_of_pgrouting);
  unseen_columns_.resize(schema_.names.size());
  std::iota(unseen_columns_.begin(), unseen_columns_.end(), 0);
  if (options.direction_column.empty() && schema_.declares_ways) return;

  std::vector<std::string> free_names = schema_.names;
  for (const std::size_t end : schema_.ends) {
    if (end < free_names.size()) free_names[end].clear();
  }
  if (schema_.cost && *schema_.cost < free_names.size()) free_names[*schema_.cost].clear();
  direction_ = DirectionColumn::find(free_names, options.direction_column, options.file);
}

void EdgeBuilder::find_way_back() {
  const std::string name =
      schema_.cost && *schema_.cost < schema_.names.size() ? schema_.names[*schema_.cost] : "";
  if (!name.empty()) cost_back_ = column_back(schema_, name);
  if (cost_back_) {
    gates_ = {*schema_.cost, *cost_back_};
  } else if (const auto twin = twin_column(schema_, name)) {
    cost_back_ = twin;
  } else if (const auto back = column_back(schema_, "cost"); back && back != schema_.cost) {
    const auto ahead = schema_.column("cost");
    if (ahead || schema_.cost) gates_ = {ahead ? *ahead : *schema_.cost, *back};
    if (!ahead && schema_.cost) cost_back_ = back;
  }
}

/// NaN if there is no arc that way.
double EdgeBuilder::cost_in(std::size_t column, EdgeFields& fields) {
  if (cost_back_ && fields.text(column).empty()) return std::numeric_limits<double>::quiet_NaN();
  const double cost = fields.number(column);
  if (!drops_negative_ || !(cost < 0)) return checked_weight(fields, cost, network_);
  ++dropped_;
  return std::numeric_limits<double>::quiet_NaN();
}

void EdgeBuilder::add(Piece piece, EdgeFields& fields, Way usual) {
  look_for_rivals(fields);
  const double cost = schema_.cost ? piece.share * cost_in(*schema_.cost, fields) : piece.cost;
  Edge edge{{piece.tail, piece.head, cost},
            cost_back_ ? piece.share * cost_in(*cost_back_, fields) : cost,
            cost_back_ || gates_ ? Way::both : usual,
            direction_ ? direction_->read(fields) : 0};
  if (gates_ && gates_->second != cost_back_) {
    const auto is_open = [&](std::size_t gate) {
      return !fields.text(gate).empty() && fields.number(gate) >= 0;
    };
    if (!is_open(gates_->first)) edge.arc.cost = std::numeric_limits<double>::quiet_NaN();
    if (!is_open(gates_->second)) edge.cost_back = std::numeric_limits<double>::quiet_NaN();
  }
  edges_.push_back(edge);
}

/// A column is judged by its first value.
void EdgeBuilder::look_for_rivals(const EdgeFields& fields) {
  std::erase_if(unseen_columns_, [&](std::size_t column) {
    const bool has_a_use = column == schema_.cost || column == cost_back_ ||
                           std::ranges::count(schema_.ends, column) > 0 ||
                           (direction_ && column == direction_->index);
    if (has_a_use || names_a_thing(schema_.names[column])) return true;
    if (is_number_in_some_style(fields.text(column))) rivals_.push_back(schema_.names[column]);
    return !fields.text(column).empty();
  });
}

void EdgeBuilder::note_rivals() {
  if (rivals_.empty() || !options_.cost_column.empty() || !options_.columns.empty()) return;
  network_.notes.push_back(
      fmt::format("an edge of {} costs {}, and not its {} (--cost-column decides)",
                  options_.file.filename().string(),
                  schema_.cost ? "its " + schema_.names[*schema_.cost] : schema_.cost_otherwise,
                  fmt::join(rivals_, " or ")));
}

/// The ends of all edges, if the file marks streets as two-way and also lists them once for each
/// way, as OSMnx does.
std::vector<std::pair<NodeId, NodeId>> EdgeBuilder::listed_each_way() const {
  std::vector<std::pair<NodeId, NodeId>> listed;
  if (!direction_ || cost_back_) return listed;
  for (const Edge& edge : edges_) listed.emplace_back(edge.arc.tail, edge.arc.head);
  sort_and_drop_repeats(listed);
  const bool all_have_mirrors =
      !schema_.ends.empty() && std::ranges::all_of(edges_, [&](const Edge& edge) {
        return edge.way != Way::both ||
               std::ranges::binary_search(listed, std::pair(edge.arc.head, edge.arc.tail));
      });
  if (!all_have_mirrors && !schema_.column("reversed") && !schema_.column("key")) listed.clear();
  return listed;
}

void EdgeBuilder::add_arcs() {
  const auto listed = listed_each_way();
  for (const auto& [arc, cost_back, way, word] : edges_) {
    const bool goes_back =
        way == Way::backward ||
        (way == Way::both && !std::ranges::binary_search(listed, std::pair(arc.head, arc.tail)));
    if ((way == Way::forward || way == Way::both) && !std::isnan(arc.cost))
      network_.arcs.push_back(arc);
    if (goes_back && !std::isnan(cost_back))
      network_.arcs.push_back({arc.head, arc.tail, cost_back});
  }
}

void EdgeBuilder::finish() {
  if (edges_.empty()) throw bad_input("{}: the file lists no edge", options_.file.string());
  note_rivals();
  if (direction_) {
    const std::vector<Way> ways = direction_->meanings(
        edges_[0].way, gates_ && options_.direction_column.empty(), network_.notes);
    for (Edge& edge : edges_) edge.way = ways.empty() ? edge.way : ways[edge.direction_word];
  }
  add_arcs();
  network_.is_two_way = !cost_back_ && !gates_ && std::ranges::all_of(edges_, [](const Edge& edge) {
    return edge.way == Way::both;
  });
  if (gates_ && !cost_back_) {
    network_.notes.push_back(fmt::format(
        "the column {} only says whether the way back is open; it costs as much as the way there",
        schema_.names[gates_->second]));
  } else if (cost_back_) {
    network_.notes.push_back(
        fmt::format("the column {} is for the way back (--direction-column none leaves it unread)",
                    schema_.names[*cost_back_]));
  }
  if (dropped_ > 0 && !options_.drops_negative_costs)
    network_.notes.emplace_back(
        "a negative cost means no arc, as in pgRouting (--negative-costs decides)");
}

}  // namespace parpath
