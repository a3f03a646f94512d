#include "scenarios/query/single_source/verify_search.hpp"

#include "tests/support/checks.hpp"

namespace parpath::test {
namespace {

std::vector<GlobalNode> path(std::initializer_list<std::uint32_t> nodes) {
  std::vector<GlobalNode> result;
  for (const auto node : nodes) result.push_back(GlobalNode{node});
  return result;
}

/// 0 -> 1 -> 2 -> 3 at 1 each and 0 -> 2 at 5, with the right answer from 0 to 2.
struct RightAnswer {
  std::string fault() const {
    const Reference reference{graph, [](GlobalNode node) { return index_of(node); }, 4};
    return verify(reference, query, answer,
                  {{{NodeNumbering(nodes), costs, [](GlobalNode) { return false; }}}})
        .fault.value_or("none");
  }

  std::shared_ptr<ExplicitGraph> graph = std::make_shared<ExplicitGraph>(
      4, ExplicitGraph::Arcs{{0, 1, 2, 0}, {1, 2, 3, 2}, {1, 1, 1, 5}});
  Query query{{{GlobalNode{0}, 10}}, {GlobalNode{2}}, Reach::all};
  Answer answer{{{12, path({0, 1, 2})}}, {4, 46, 13}};
  std::vector<NodeRun> nodes{{GlobalNode{0}, 0, 4}};
  std::vector<double> costs{10, 11, 12, unreached};
};

}  // namespace

TEST_CASE_FIXTURE(RightAnswer, "verifying finds a wrong cost") {
  CHECK(fault() == "none");
  for (const double wrong : {12.000001, 11.0, unreached}) {
    answer.targets[0].cost = wrong;
    check_says(fault(), "the cost to target 1");
  }
}

TEST_CASE_FIXTURE(RightAnswer, "verifying finds a wrong path") {
  for (const auto& [wrong, cause] : {std::pair{path({0, 2}), "the sum of the arcs"},
                                     {path({0, 3, 2}), "is no arc"},
                                     {path({1, 2}), "does not begin at a source"},
                                     {path({0, 1}), "does not end at"}}) {
    answer.targets[0].path = wrong;
    check_says(fault(), cause);
  }
}

TEST_CASE_FIXTURE(RightAnswer,
                  "verifying finds a wrong node, and one too cheap beyond the target") {
  costs[3] = 12.5;
  check_says(fault(), "node 3 on rank 0");
  costs[1] = 11.5;
  check_says(fault(), "node 1 on rank 0");
}

TEST_CASE_FIXTURE(RightAnswer, "verifying one-to-all needs every node and the totals") {
  query.targets = {};
  answer.targets = {};
  check_says(fault(), "node 3");
  costs[3] = 13;
  CHECK(fault() == "none");
  answer.distances.sum = 47;
  check_says(fault(), "the sum of the distances");
}

}  // namespace parpath::test
