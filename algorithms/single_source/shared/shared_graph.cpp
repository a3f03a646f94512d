#include "algorithms/single_source/shared/shared_graph.hpp"

#include <vector>

#include "algorithms/partition/whole_graph.hpp"

namespace parpath {

void SharedGraph::pack(const Partition& whole, const Partition* by_thread, Packer& out) {
  const WholeGraph graph(whole);
  std::vector<Rank> owners;
  std::vector<std::uint32_t> out_degrees;
  if (by_thread == nullptr) {
    for (NodeId node = 0; node < graph.node_count(); ++node)
      out_degrees.push_back(graph.arcs_from(node).size());
  } else {
    owners.resize(graph.node_count());
    for (Rank rank = by_thread->rank_count() - 1; rank >= 0; --rank) {
      by_thread->numbering(rank).for_each([&](NodeId, GlobalNode node) {
        const auto local = graph.numbering().local(node);
        if (local && !by_thread->is_ghost(rank, node)) owners[*local] = rank;
      });
    }
  }
  out.put_array(owners);
  out.put_array(out_degrees);
  whole.pack(0, out);
}

}  // namespace parpath
