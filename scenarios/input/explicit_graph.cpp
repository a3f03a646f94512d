#include "scenarios/input/explicit_graph.hpp"

#include <algorithm>
#include <boost/graph/bellman_ford_shortest_paths.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/range/iterator_range.hpp>
#include <limits>
#include <numeric>

namespace parpath {
namespace {

using Node = ExplicitGraph::Node;
using Csr = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, double,
                                               boost::no_property, Node, std::uint32_t>;

constexpr double infinity = std::numeric_limits<double>::infinity();

}  // namespace

struct ExplicitGraph::Storage {
  Csr graph;
};

// Boost's own constructors need a list of all arcs beside the graph, and sort it slowly.
ExplicitGraph::ExplicitGraph(Node node_count, const std::function<void(Builder&)>& list_arcs)
    : storage_(std::make_unique<Storage>()) {
  Builder builder;
  builder.next_.resize(std::size_t{node_count} + 1);
  list_arcs(builder);
  std::partial_sum(builder.next_.begin(), builder.next_.end(), builder.next_.begin());
  auto& rows = storage_->graph.m_forward;
  rows.m_rowstart = builder.next_;
  if (rows.m_rowstart.back() == 0) return;
  rows.m_column.resize(rows.m_rowstart.back());
  rows.m_edge_properties.resize(rows.m_rowstart.back());
  builder.heads_ = rows.m_column.data();
  builder.costs_ = rows.m_edge_properties.data();
  list_arcs(builder);
}

ExplicitGraph::ExplicitGraph(Node node_count, const Arcs& arcs)
    : ExplicitGraph(node_count, [&](Builder& builder) {
        for (std::size_t i = 0; i < arcs.costs.size(); ++i)
          builder.add(arcs.tails[i], arcs.heads[i], arcs.costs[i]);
      }) {}

ExplicitGraph::ExplicitGraph(ExplicitGraph&&) noexcept = default;
ExplicitGraph::~ExplicitGraph() = default;

ExplicitGraph::Arcs ExplicitGraph::arcs() const {
  const Csr& graph = storage_->graph;
  Arcs all;
  for (const auto arc : boost::make_iterator_range(edges(graph)))
    all.add(source(arc, graph), target(arc, graph), graph[arc]);
  return all;
}

// Boost's search has no starting costs, so each start has a search of its own.
std::vector<double> ExplicitGraph::distances_from(std::span<const Start> starts) const {
  const Csr& graph = storage_->graph;
  std::vector<double> least;
  std::vector<Node> parents(num_vertices(graph));
  for (const auto [node, cost] : starts) {
    std::vector<double> distances(num_vertices(graph), infinity);
    distances[node] = cost;
    boost::dijkstra_shortest_paths_no_color_map_no_init(
        graph, node, parents.data(), distances.data(), get(boost::edge_bundle, graph),
        get(boost::vertex_index, graph), std::less<>(), std::plus<>(), infinity, 0.0,
        boost::default_dijkstra_visitor());
    for (std::size_t i = 0; i < least.size(); ++i) distances[i] = std::min(distances[i], least[i]);
    least = std::move(distances);
  }
  return least;
}

std::vector<double> ExplicitGraph::distances_by_bellman_ford(Node source) const {
  const Csr& graph = storage_->graph;
  std::vector<double> distances(num_vertices(graph), infinity);
  distances[source] = 0;
  // Rounding may make a cycle of no cost seem negative, which it reports; the distances are good.
  boost::bellman_ford_shortest_paths(graph, num_vertices(graph), get(boost::edge_bundle, graph),
                                     boost::dummy_property_map(), distances.data(), std::plus<>(),
                                     std::less<>(), boost::default_bellman_visitor());
  return distances;
}

std::optional<double> ExplicitGraph::arc_cost(Node tail, Node head) const {
  const Csr& graph = storage_->graph;
  std::optional<double> least;
  for (const auto arc : boost::make_iterator_range(out_edges(tail, graph))) {
    if (target(arc, graph) == head) least = std::min(least.value_or(infinity), graph[arc]);
  }
  return least;
}

std::uint64_t ExplicitGraph::bytes_for_search() const {
  const Csr& graph = storage_->graph;
  return num_edges(graph) * (sizeof(Node) + sizeof(double)) +
         num_vertices(graph) * (sizeof(std::uint32_t) + sizeof(double) + sizeof(Node));
}

}  // namespace parpath
