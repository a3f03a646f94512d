#include <pugixml.hpp>

#include <map>

#include "platforms/text/words.hpp"
#include "scenarios/input/network/edge_builder.hpp"
#include "scenarios/input/network/node_names.hpp"
#include "scenarios/input/network/readers.hpp"

namespace parpath {
namespace {

/// The attributes that the file declares for one kind of element.
struct GraphKeys {
  GraphKeys(pugi::xml_node root, std::string_view kind) {
    for (const pugi::xml_node key : root.children("key")) {
      const std::string_view domain = key.attribute("for").as_string("all");
      if (domain != kind && domain != "all") continue;
      // NetworkX declares a name once for each type that its values have.
      const std::string name =
          lower_case(key.attribute("attr.name").as_string(key.attribute("id").value()));
      if (!schema.column(name)) schema.names.push_back(name);
      defaults.resize(schema.names.size());
      column_of_id[key.attribute("id").value()] = *schema.column(name);
      if (!key.child("default").empty())
        defaults[*schema.column(name)] = trim(key.child_value("default"));
    }
  }

  std::vector<std::string> values_of(pugi::xml_node element) const {
    std::vector<std::string> values = defaults;
    for (const pugi::xml_node data : element.children("data")) {
      if (const auto column = column_of_id.find(data.attribute("key").value());
          column != column_of_id.end())
        values[column->second] = trim(data.text().get());
    }
    return values;
  }

  std::string first_of(const std::vector<std::string>& values,
                       std::initializer_list<const char*> names) const {
    for (const char* name : names) {
      if (const auto column = schema.column(name)) return values[*column];
    }
    return {};
  }

  EdgeSchema schema{};
  std::vector<std::string> defaults;
  std::map<std::string, std::size_t> column_of_id;
};

class GraphMlReader {
 public:
  GraphMlReader(std::string_view text, const NetworkOptions& options)
      : text_(text), options_(options) {}

  Network read() {
    if (const auto parsed = document_.load_buffer(text_.data(), text_.size(), pugi::parse_default,
                                                  pugi::encoding_utf8);
        !parsed)
      throw bad_input("{}: not well-formed XML: {}", place(parsed.offset),
                      lower_case(parsed.description()));
    const pugi::xml_node root = document_.child("graphml");
    const pugi::xml_node graph = root.child("graph");
    if (graph.empty())
      throw bad_input("{}: not GraphML: no <graph> in a <graphml>", options_.file.string());
    if (const pugi::xml_node second = graph.next_sibling("graph"))
      throw fault(second, "the file holds a second graph");
    gather(graph);
    read_nodes(GraphKeys(root, "node"));
    read_edges(GraphKeys(root, "edge"));
    const GraphKeys graph_keys(root, "graph");
    if (!network_.points.empty())
      network_.crs = graph_keys.first_of(graph_keys.values_of(graph), {"crs"});
    settle_labels(options_.file, network_);
    return std::move(network_);
  }

 private:
  std::string place(std::ptrdiff_t offset) const {
    return fmt::format("{}:{}", options_.file.string(),
                       1 + std::ranges::count(text_.substr(0, offset), '\n'));
  }
  Error fault(pugi::xml_node at, std::string_view cause) const {
    return bad_input("{}: {}", place(at.offset_debug()), cause);
  }

  // A node may hold a graph of its own, as yEd's groups do.
  void gather(pugi::xml_node top) {
    std::vector<pugi::xml_node> graphs{top};
    for (std::size_t i = 0; i < graphs.size(); ++i) {
      for (const pugi::xml_node element : graphs[i].children()) {
        const std::string_view kind = element.name();
        if (kind == "hyperedge") throw fault(element, "a hyperedge has no two ends");
        if (kind == "node" || kind == "edge") (kind == "node" ? nodes_ : edges_).push_back(element);
        if (const pugi::xml_node inner = element.child("graph")) graphs.push_back(inner);
      }
    }
  }

  void read_nodes(const GraphKeys& keys) {
    for (const pugi::xml_node node : nodes_) {
      const std::string_view id = node.attribute("id").value();
      if (const std::size_t next = network_.labels.size();
          id.empty() || names_.find_or_add(id, network_.labels) != next)
        throw fault(node,
                    id.empty() ? "a node has no id" : "an earlier node has the id " + quote(id));
      const auto values = keys.values_of(node);
      network_.aliases.push_back(keys.first_of(values, {"label", "name"}));
      const auto x = parse_number<double>(keys.first_of(values, {"x", "lon", "longitude"}));
      const auto y = parse_number<double>(keys.first_of(values, {"y", "lat", "latitude"}));
      if (x && y && std::isfinite(*x + *y)) network_.points.push_back({*x, *y, 0});
    }
    if (network_.points.empty() || network_.points.size() == nodes_.size()) return;
    network_.notes.push_back(fmt::format("only {} of {} have coordinates, so none is used",
                                         with_commas(network_.points.size()),
                                         counted(nodes_.size(), "node")));
    network_.points.clear();
  }

  Way way_of(pugi::xml_node edge) const {
    const pugi::xml_attribute own = edge.attribute("directed");
    const std::string word =
        lower_case(own.empty() ? edge.parent().attribute("edgedefault").value() : own.value());
    if (word == "directed" || word == "true" || word == "1") return Way::forward;
    if (word == "undirected" || word == "false" || word == "0") return Way::both;
    throw fault(
        edge,
        R"(it is not said whether this edge is directed; give its graph edgedefault="directed" or "undirected")");
  }

  void read_edges(GraphKeys keys) {
    keys.schema.declares_ways = true;
    keys.schema.choose_cost(options_, {"weight", "cost", "length", "distance"});
    // Gephi leaves out a weight of 1.
    const auto cost = keys.schema.cost;
    const bool may_lack_cost = cost && keys.schema.names[*cost] == "weight";
    std::uint64_t unweighted = 0;
    EdgeBuilder builder(keys.schema, options_, network_);
    for (const pugi::xml_node edge : edges_) {
      const auto end = [&](const char* which) {
        if (const auto node = names_.find(edge.attribute(which).value())) return *node;
        throw fault(edge, fmt::format("an edge's {} is {}, which is no node's id", which,
                                      quote(edge.attribute(which).value())));
      };
      auto values = keys.values_of(edge);
      if (may_lack_cost && values[*cost].empty()) {
        values[*cost] = "1";
        ++unweighted;
      }
      ListedFields fields(std::move(values), [&] { return place(edge.offset_debug()); });
      builder.add({end("source"), end("target")}, fields, way_of(edge));
    }
    builder.finish();
    if (unweighted > 0)
      network_.notes.push_back("the cost is 1 for " + counted(unweighted, "edge") +
                               " with no weight");
    if (network_.is_two_way && keys.schema.column("oneway") && options_.direction_column.empty())
      network_.notes.emplace_back(
          "the graph is undirected, so oneway is not read (--direction-column oneway reads it)");
  }

  std::string_view text_;
  const NetworkOptions& options_;
  pugi::xml_document document_;
  std::vector<pugi::xml_node> nodes_;
  std::vector<pugi::xml_node> edges_;
  Network network_;
  NodeNames names_{network_};
};

}  // namespace

Network read_graphml(std::string_view text, const NetworkOptions& options) {
  return GraphMlReader(text, options).read();
}

}  // namespace parpath
