#include "algorithms/single_source/traceback.hpp"

#include <doctest/doctest.h>

#include "tests/support/scripted_machine.hpp"

namespace parpath::test {

TEST_CASE("a path longer than a message is handed from rank to rank whole") {
  // A chain from node 0: rank 0 holds its first 11 nodes, and rank 1 those from 10 on.
  constexpr NodeId chain = 3 * max_per_message<GlobalNode>;
  const std::vector<NodeRun> near_nodes{{GlobalNode{0}, 0, 11}};
  const std::vector<NodeRun> far_nodes{{GlobalNode{10}, 0, chain - 10}};
  Labels labels(chain);
  for (NodeId node = 1; node < chain; ++node) labels.set(node, node, Parent::node(node - 1));
  const GlobalNode end{chain - 1};

  ScriptedRank far(1, 2);
  const Bytes request = bytes_of(end);
  far.machine.arriving = {{0, 1, Tag::path_handover, {request.begin(), request.end()}},
                          {0, 1, Tag::paths_done, {}}};
  labels.set(0, 0, Parent::copy_on(0));
  trace_paths(far.runtime, NodeNumbering(far_nodes), labels, {});
  CHECK(far.machine.sent.size() == 3);

  ScriptedRank root(0, 2);
  root.machine.arriving.assign(far.machine.sent.begin(), far.machine.sent.end());
  labels.set(0, 0, Parent::none());
  const auto paths = trace_paths(root.runtime, NodeNumbering(near_nodes), labels, {{{end, 1}}});
  REQUIRE(paths.at(0).size() == chain);
  for (NodeId node = 0; node < chain; ++node) REQUIRE(index_of(paths[0][node]) == node);
}

}  // namespace parpath::test
