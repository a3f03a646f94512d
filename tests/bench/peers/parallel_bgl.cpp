// parallel-bgl FILE: Parallel BGL's delta-stepping, with its own choice of delta. The file holds
// the node count, the source and the arcs. It prints the seconds of the search and the sum of
// distances.
#include <boost/graph/use_mpi.hpp>
// The line above must come before any other of Boost.Graph's.
#include <boost/graph/distributed/adjacency_list.hpp>
#include <boost/graph/distributed/delta_stepping_shortest_paths.hpp>
#include <boost/graph/distributed/mpi_process_group.hpp>
#include <boost/mpi.hpp>
#include <fstream>
#include <iomanip>
#include <iostream>

namespace {

using Graph = boost::adjacency_list<
    boost::vecS, boost::distributedS<boost::graph::distributed::mpi_process_group, boost::vecS>,
    boost::directedS, boost::property<boost::vertex_distance_t, double>,
    boost::property<boost::edge_weight_t, double>>;

void solve(std::ifstream file) {
  const boost::mpi::communicator world;
  std::size_t nodes = 0;
  std::size_t source = 0;
  file >> nodes >> source;
  Graph graph(nodes);
  std::size_t tail = 0;
  std::size_t head = 0;
  for (double cost = 0; file >> tail >> head >> cost;) {
    if (vertex(tail, graph).owner == world.rank())
      add_edge(vertex(tail, graph), vertex(head, graph), cost, graph);
  }
  synchronize(graph);

  const auto distances = get(boost::vertex_distance, graph);
  const boost::mpi::timer timer;
  boost::graph::distributed::delta_stepping_shortest_paths(graph, vertex(source, graph),
                                                           boost::dummy_property_map(), distances,
                                                           get(boost::edge_weight, graph));
  const double seconds = timer.elapsed();
  double sum = 0;
  for (const auto node : boost::make_iterator_range(vertices(graph))) {
    if (get(distances, node) < std::numeric_limits<double>::max()) sum += get(distances, node);
  }
  sum = all_reduce(world, sum, std::plus<>());
  if (world.rank() == 0) std::cout << std::setprecision(17) << seconds << ' ' << sum << '\n';
}

}  // namespace

int main(int argc, char** argv) {
  try {
    const boost::mpi::environment environment(argc, argv);
    if (argc == 2) solve(std::ifstream(argv[1]));
    return argc == 2 ? 0 : 2;
  } catch (...) {
    return 1;
  }
}
