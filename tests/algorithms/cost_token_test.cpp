#include "algorithms/single_source/cost_token.hpp"

#include <doctest/doctest.h>

#include "tests/support/scripted_machine.hpp"

namespace parpath::test {
namespace {

const std::vector<NodeRun> ten_nodes{{GlobalNode{0}, 0, 10}};

Query to_three_and_four(Reach reach) {
  return {{}, {GlobalNode{3}, GlobalNode{4}}, reach};
}

}  // namespace

TEST_CASE("the bound is the nearest target's cost for any, and the farthest's for all") {
  ScriptedRank rank(0, 1);
  CostToken any(rank.runtime, to_three_and_four(Reach::any), NodeNumbering(ten_nodes));
  CostToken all(rank.runtime, to_three_and_four(Reach::all), NodeNumbering(ten_nodes));
  for (CostToken* token : {&any, &all}) {
    token->on_processed(2, 1);
    token->on_processed(3, 5);
  }
  CHECK(any.max_cost() == 5);
  CHECK(all.max_cost() == unreached);
  all.on_processed(4, 8);
  CHECK(all.max_cost() == 8);
}

TEST_CASE("a cost token goes once round the ring, and a worse one does not raise the bound") {
  std::deque<ScriptedRank> ranks;
  std::deque<CostToken> tokens;
  for (Rank rank = 0; rank < 3; ++rank) {
    tokens.emplace_back(ranks.emplace_back(rank, 3).runtime, to_three_and_four(Reach::any),
                        NodeNumbering(ten_nodes));
  }
  tokens[0].on_processed(3, 9);
  tokens[1].on_processed(3, 5);
  tokens[1].on_message(ranks[0].machine.sent.at(0).message());
  tokens[2].on_message(ranks[1].machine.sent.at(0).message());
  tokens[0].on_message(ranks[2].machine.sent.at(0).message());
  for (Rank rank = 0; rank < 3; ++rank) {
    CHECK(tokens[rank].max_cost() == 5);
    CHECK(ranks[rank].machine.sent.size() == 1);
  }
}

TEST_CASE("as printed, a worse token raises the bound, and a cheaper node does not wake the rank") {
  ScriptedRank first(0, 2);
  ScriptedRank second(1, 2);
  const auto as_printed = [](ScriptedRank& rank) {
    return CostToken(rank.runtime, to_three_and_four(Reach::any), NodeNumbering(ten_nodes),
                     CostToken::Rules::as_printed);
  };
  CostToken worse = as_printed(first);
  CostToken better = as_printed(second);
  CHECK(worse.on_processed(3, 9));
  CHECK(better.on_processed(3, 5));
  better.on_message(first.machine.sent.at(0).message());
  CHECK(better.max_cost() == 9);

  worse.on_message(second.machine.sent.at(0).message());
  CHECK(worse.max_cost() == 5);
  CHECK_FALSE(worse.permits(1));
}

}  // namespace parpath::test
