#include "algorithms/queue/candidate_list.hpp"

#include <doctest/doctest.h>

#include "algorithms/graph/network.hpp"
#include "algorithms/single_source/algorithms.hpp"

namespace parpath::test {
namespace {

using Order = std::vector<NodeId>;

/// The order in which a method takes the nodes of this graph, from node 0. The true costs are
/// 0, 3, 2, 9, 1 and 4, and node 1 is first offered 6.
Order order_of(std::string_view name,
               CandidateList::Parameters parameters = {.threshold_step = 2}) {
  const std::vector<Arc> arcs{{0, 1, 6}, {0, 2, 2}, {0, 3, 9}, {0, 4, 1}, {1, 5, 1}, {2, 1, 1}};
  CandidateList list(6, std::ranges::find(algorithms, name, &Algorithm::name)->discipline,
                     parameters);
  std::vector<double> costs(6, unreached);
  list.insert_or_lower(0, costs[0] = 0);
  Order order;
  while (list.size() > 0) {
    order.push_back(list.take_next());
    for (const auto& [tail, head, cost] : arcs) {
      if (tail == order.back() && costs[tail] + cost < costs[head])
        list.insert_or_lower(head, costs[head] = costs[tail] + cost);
    }
  }
  CHECK(costs == std::vector<double>{0, 3, 2, 9, 1, 4});
  return order;
}

}  // namespace

TEST_CASE("each label-correcting method takes nodes in the order of its rules") {
  CHECK(order_of("bellman-ford") == Order{0, 1, 2, 3, 4, 5, 1, 5});
  // Node 1 comes again, at the top, and lowers node 5 while that still waits.
  CHECK(order_of("pape") == Order{0, 1, 2, 1, 3, 4, 5});
  // After node 0 the queue is 4 2 1 3, and node 5 is cheaper than node 3.
  CHECK(order_of("slf") == Order{0, 4, 2, 1, 5, 3});
  CHECK(order_of("slf-pape") == Order{0, 4, 2, 1, 5, 3});
  // The mean of 6, 2, 9 and 1 sends node 1 to the bottom; that of 9, 1 and 3 sends node 3.
  CHECK(order_of("lll") == Order{0, 2, 4, 1, 5, 3});
  // The threshold is 2, 4 and then 11.
  CHECK(order_of("threshold") == Order{0, 2, 4, 1, 5, 3});
  CHECK(order_of("slf-threshold") == Order{0, 4, 2, 1, 5, 3});
  // With a threshold above every cost, it is Bellman-Ford's method.
  CHECK(order_of("threshold", {.threshold_step = 99}) == order_of("bellman-ford"));
}

TEST_CASE("large label last passes over a top that small label first has left there") {
  for (const std::string_view name : {"slf", "slf-lll", "slf-lll-threshold", "slf-lll-pape"}) {
    CandidateList list(3, std::ranges::find(algorithms, name, &Algorithm::name)->discipline,
                       {.threshold_step = 99});
    list.insert_or_lower(0, 8);
    list.insert_or_lower(1, 9);
    list.insert_or_lower(1, 1);
    list.insert_or_lower(2, 8.5);
    CHECK(list.take_next() == (name == "slf" ? 0 : 1));
  }
}

TEST_CASE("the safeguard limits a node's entries at the top, and the moves to the bottom") {
  CandidateList list(3, {.small_label_first = true}, {.safeguard = 2});
  list.insert_or_lower(0, 9);
  list.insert_or_lower(1, 5);
  CHECK(list.take_next() == 1);
  list.insert_or_lower(1, 4);
  CHECK(list.take_next() == 0);

  CandidateList moved(4, {.large_label_last = true}, {.safeguard = 2, .arc_count = 1});
  for (NodeId node = 0; node < 4; ++node) moved.insert_or_lower(node, node < 3 ? 9 : 1);
  CHECK(moved.take_next() == 2);
}

TEST_CASE("equal labels are never above their mean") {
  CandidateList list(1000, {.large_label_last = true}, {});
  for (NodeId node = 0; node < 1000; ++node) list.insert_or_lower(node, 0.1);
  list.take_step_count();
  CHECK(list.take_next() == 0);
  CHECK(list.take_step_count() == 1);
}

}  // namespace parpath::test
