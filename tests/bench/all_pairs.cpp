#include <fmt/format.h>

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/floyd_warshall_shortest.hpp>

#include "scenarios/input/network/network.hpp"
#include "tests/bench/contest.hpp"

namespace parpath::bench {
namespace {

Lap time_boost_floyd(const Network& network) {
  std::vector<std::pair<std::size_t, std::size_t>> ends;
  std::vector<double> costs;
  for (const Arc& arc : network.arcs) {
    ends.emplace_back(arc.tail, arc.head);
    costs.push_back(arc.cost);
  }
  const boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, double> graph(
      boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), costs.begin(),
      network.node_count);
  const Stopwatch stopwatch;
  std::vector distances(network.node_count, std::vector<double>(network.node_count));
  boost::floyd_warshall_all_pairs_shortest_paths(
      graph, distances, boost::weight_map(get(boost::edge_bundle, graph)).distance_inf(unreached));
  Lap lap{stopwatch.seconds(), 0};
  for (const auto& row : distances) {
    for (const double distance : row) lap.answer += distance == unreached ? 0 : distance;
  }
  return lap;
}

}  // namespace

void bench_all_pairs(const Choice& choice) {
  Arguments query;
  query.command = Command::all_pairs;
  query.set("graph", choice.file_or("roads/rome99.gr", "gen:grid,side=50"));
  const Scenario scenario = make_scenario(query, built());
  const auto input = load_input(scenario.input, places_of(scenario.query));
  const auto by = [&](const char* algorithm, int ranks) {
    query.set("algorithm", algorithm);
    return parpath_with(fmt::format("{} on {}", algorithm, ranks), natively(query, ranks),
                        "distance_sum");
  };
  hold_contest(
      "All pairs of " + std::filesystem::path(query.word("graph")).filename().string(), 3,
      {{"Boost.Graph's Floyd-Warshall", [&] { return time_boost_floyd(*input->network()); }},
       by("floyd-blocks", 1),
       by("floyd-blocks", 2),
       by("repeated-dijkstra", 1)});
}

}  // namespace parpath::bench
