// Graph topologies.
#include <numeric>

#include "sim/program/mpi/calls/topology_calls.hpp"
#include "sim/program/mpi/collectives/collectives.hpp"

namespace parpath {
namespace {

const GraphTopology& graph_of(const CommObject& object) {
  return topology_of<GraphTopology>(object, "graph");
}

const DistributedTopology& own_arcs_of(const CommObject& object) {
  return topology_of<DistributedTopology>(object, "distributed graph");
}

bool has_weights(const int* weights) {
  return weights != MPI_UNWEIGHTED && (weights != nullptr || !has_first_handles());
}

DistributedTopology::Side side_from(const Communicator& comm, int count, const int* ranks,
                                    const int* weights) {
  DistributedTopology::Side side{copy_of(ranks, count), {}};
  for (const int rank : side.ranks) comm.checked(rank);
  side.weights = has_weights(weights) ? copy_of(weights, count) : std::vector(count, 1);
  return side;
}

struct GivenArc {
  int source;
  int destination;
  int weight;
  bool is_for_source;
};

/// Any rank may name any arc, so each goes to the ranks at its two ends.
DistributedTopology deal_out(const Communicator& meeting, const std::vector<int>& sources,
                             const DistributedTopology::Side& heads) {
  std::map<int, std::vector<GivenArc>> by_rank;
  for (std::size_t i = 0; i < sources.size(); ++i) {
    const GivenArc arc{meeting.checked(sources[i]), heads.ranks[i], heads.weights[i], false};
    by_rank[arc.destination].push_back(arc);
    by_rank[arc.source].emplace_back(arc).is_for_source = true;
  }
  std::vector<int> sender_counts(meeting.size);
  for (const auto& [rank, arcs] : by_rank) sender_counts[rank] = 1;
  const TypedBuffer counts(sender_counts.data(), meeting.size, MPI_INT);
  wait_for_others(collective::all_reduce(meeting, {counts, counts, {Reducer::sum}}));

  const Communicator post = meeting.apart(1);
  Messenger& messenger = Process::running->messenger;
  for (const auto& [rank, arcs] : by_rank)
    messenger.send(post, rank, 0, packed(arcs).release(), SendMode::buffered);
  std::map<int, Buffer> by_sender;
  for (int left = sender_counts[meeting.rank]; left > 0; --left) {
    const Pending letter = messenger.receive(post, MPI_ANY_SOURCE, 0);
    Buffer bytes = wait_for_others(letter);
    by_sender[letter->status.source] = std::move(bytes);
  }
  DistributedTopology own;
  for (const auto& [sender, bytes] : by_sender) {
    for (const GivenArc& arc : Unpacker(bytes).get_array<GivenArc>()) {
      DistributedTopology::Side& side = arc.is_for_source ? own.destinations : own.sources;
      side.ranks.push_back(arc.is_for_source ? arc.destination : arc.source);
      side.weights.push_back(arc.weight);
    }
  }
  return own;
}

void write_side(const DistributedTopology::Side& side, bool is_weighted, int room, int* ranks,
                int* weights) {
  write_array(side.ranks, ranks, room);
  if (is_weighted && has_weights(weights)) write_array(side.weights, weights, room);
}

}  // namespace
}  // namespace parpath

using namespace parpath;

int MPI_Topo_test(MPI_Comm comm, int* kind) {
  return local_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    argument(kind) =
        std::array{MPI_UNDEFINED, MPI_CART, MPI_GRAPH, MPI_DIST_GRAPH}[object.topology.index()];
  });
}

int MPI_Graph_create(MPI_Comm comm, int count, const int* ends, const int* neighbours,
                     int /*reorders*/, MPI_Comm* made) {
  return timed_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    GraphTopology graph{copy_of(ends, count), {}};
    if (!std::ranges::is_sorted(graph.ends) || (count > 0 && ends[0] < 0))
      fail(MPI_ERR_ARG, "the indices of the ranks' neighbours do not rise from 0");
    graph.neighbours = copy_of(neighbours, count == 0 ? 0 : graph.ends.back());
    for (const int neighbour : graph.neighbours) graph.neighbours_of(neighbour);
    argument(made) = create_with_topology(object, count, std::move(graph));
  });
}

int MPI_Graph_map(MPI_Comm comm, int count, const int* /*ends*/, const int* /*neighbours*/,
                  int* rank) {
  return local_call(PARPATH_CALLER, comm,
                    [&](CommObject& object) { argument(rank) = rank_among_first(object, count); });
}

int MPI_Graphdims_get(MPI_Comm comm, int* rank_count, int* arc_count) {
  return local_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    argument(rank_count) = static_cast<int>(graph_of(object).ends.size());
    argument(arc_count) = static_cast<int>(graph_of(object).neighbours.size());
  });
}

int MPI_Graph_get(MPI_Comm comm, int rank_room, int arc_room, int* ends, int* neighbours) {
  return local_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    write_array(graph_of(object).ends, ends, rank_room);
    write_array(graph_of(object).neighbours, neighbours, arc_room);
  });
}

int MPI_Graph_neighbors_count(MPI_Comm comm, int rank, int* count) {
  return local_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    argument(count) = static_cast<int>(graph_of(object).neighbours_of(rank).size());
  });
}

int MPI_Graph_neighbors(MPI_Comm comm, int rank, int room, int* neighbours) {
  return local_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    write_array(graph_of(object).neighbours_of(rank), neighbours, room);
  });
}

int MPI_Dist_graph_create_adjacent(MPI_Comm comm, int source_count, const int* sources,
                                   const int* source_weights, int destination_count,
                                   const int* destinations, const int* destination_weights,
                                   MPI_Info /*info*/, int /*reorders*/, MPI_Comm* made) {
  return timed_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    const DistributedTopology own{
        side_from(object.comm, source_count, sources, source_weights),
        side_from(object.comm, destination_count, destinations, destination_weights),
        has_weights(source_weights) && has_weights(destination_weights)};
    argument(made) = create_with_topology(object, object.comm.size, own);
  });
}

int MPI_Dist_graph_create(MPI_Comm comm, int count, const int* sources, const int* degrees,
                          const int* destinations, const int* weights, MPI_Info /*info*/,
                          int /*reorders*/, MPI_Comm* made) {
  return timed_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    rank_among_first(object, 0);
    std::vector<int> tails;
    for (const int source : array_of(sources, count)) {
      const int degree = argument(degrees++);
      if (degree < 0) fail(MPI_ERR_ARG, "a degree is {}", degree);
      tails.insert(tails.end(), degree, source);
    }
    const auto heads =
        side_from(object.comm, static_cast<int>(tails.size()), destinations, weights);
    DistributedTopology own = deal_out(meeting_in(object.comm), tails, heads);
    own.is_weighted = has_weights(weights);
    argument(made) = create_with_topology(object, object.comm.size, std::move(own));
  });
}

int MPI_Dist_graph_neighbors_count(MPI_Comm comm, int* source_count, int* destination_count,
                                   int* is_weighted) {
  return local_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    const DistributedTopology& own = own_arcs_of(object);
    argument(source_count) = static_cast<int>(own.sources.ranks.size());
    argument(destination_count) = static_cast<int>(own.destinations.ranks.size());
    argument(is_weighted) = as_flag(own.is_weighted);
  });
}

int MPI_Dist_graph_neighbors(MPI_Comm comm, int source_room, int* sources, int* source_weights,
                             int destination_room, int* destinations, int* destination_weights) {
  return local_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    const DistributedTopology& own = own_arcs_of(object);
    write_side(own.sources, own.is_weighted, source_room, sources, source_weights);
    write_side(own.destinations, own.is_weighted, destination_room, destinations,
               destination_weights);
  });
}
