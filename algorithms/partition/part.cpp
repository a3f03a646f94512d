#include "algorithms/partition/part.hpp"

#include "algorithms/graph/cost_grid.hpp"
#include "algorithms/graph/network.hpp"
#include "algorithms/graph/steiner_graph.hpp"
#include "algorithms/partition/partition.hpp"

namespace parpath {
namespace {

std::unique_ptr<Graph> read_graph(Unpacker& in) {
  const auto kind = in.get<GraphKind>();
  if (kind == GraphKind::raster) return std::make_unique<CostGridGraph>(in);
  if (kind == GraphKind::network) return std::make_unique<NetworkGraph>(in);
  return std::make_unique<SteinerGraph>(in);
}

}  // namespace

Part::Part(Unpacker in)
    : numbering(in.get_array<NodeRun>()),
      owned_places(in.get_array<NodeId>()),
      border(in),
      graph(read_graph(in)) {}

}  // namespace parpath
