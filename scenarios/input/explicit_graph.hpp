#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace parpath {

/// Every arc stored, in Boost.Graph's compressed sparse row form, and searched by Boost's Dijkstra.
/// It shares no code with the kernels, so it is their check and their baseline for speed.
class ExplicitGraph {
 public:
  using Node = std::uint32_t;

  struct Arcs {
    std::vector<Node> tails;
    std::vector<Node> heads;
    std::vector<double> costs;

    void add(Node tail, Node head, double cost) {
      tails.push_back(tail);
      heads.push_back(head);
      costs.push_back(cost);
    }
  };

  struct Start {
    Node node;
    double cost;
  };

  /// Takes the arcs twice: to count each node's, and then to put them in their places.
  class Builder {
   public:
    void add(Node tail, Node head, double cost) {
      if (heads_ == nullptr) return static_cast<void>(++next_[tail + 1]);
      heads_[next_[tail]] = head;
      costs_[next_[tail]++] = cost;
    }

    /// The costs do not matter yet.
    bool is_counting() const { return heads_ == nullptr; }

   private:
    friend class ExplicitGraph;

    std::vector<std::uint32_t> next_;
    Node* heads_ = nullptr;
    double* costs_ = nullptr;
  };

  ExplicitGraph(Node node_count, const std::function<void(Builder&)>& list_arcs);
  ExplicitGraph(Node node_count, const Arcs& arcs);
  ExplicitGraph(ExplicitGraph&& other) noexcept;
  ~ExplicitGraph();

  Arcs arcs() const;

  /// Infinity where there is no path.
  std::vector<double> distances_from(std::span<const Start> starts) const;

  /// For a graph with negative arcs, and no negative cycle.
  std::vector<double> distances_by_bellman_ford(Node source) const;

  /// The least of the arcs from one node to another, if there is any.
  std::optional<double> arc_cost(Node tail, Node head) const;

  /// Of the graph and of one search's distances and parents.
  std::uint64_t bytes_for_search() const;

 private:
  struct Storage;

  std::unique_ptr<Storage> storage_;
};

}  // namespace parpath
