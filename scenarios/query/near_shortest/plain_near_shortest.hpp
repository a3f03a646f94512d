#pragma once

#include <cstdint>
#include <vector>

#include "scenarios/input/explicit_graph.hpp"

namespace parpath {

/// ANSPR0 step by step as Medrano and Church print it, on the graph as they trim it. It shares no
/// code with the kernel, so it is its check and its baseline for speed.
class PlainNearShortest {
 public:
  using Node = ExplicitGraph::Node;

  PlainNearShortest(const ExplicitGraph& graph, Node source, Node target, double epsilon);

  double optimum() const { return to_target_[source_]; }
  std::uint64_t count_paths() const;

 private:
  struct Edge {
    Node head;
    double cost;
  };

  Node source_;
  Node target_;
  std::vector<double> to_target_;
  double bound_;
  std::vector<std::vector<Edge>> edges_;
};

}  // namespace parpath
