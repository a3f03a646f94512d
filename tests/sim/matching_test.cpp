#include "sim/program/mpi/matching.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <vector>

namespace parpath::test {

using Queues = Matching<char, int>;

TEST_CASE("a receive takes the earliest unexpected message that it selects") {
  Queues queues;
  for (const auto& [key, message] : {std::pair{MatchKey{1, 2, 5}, 'a'},
                                     {{1, 3, 5}, 'b'},
                                     {{1, 2, 6}, 'c'},
                                     {{1, 2, 5}, 'd'},
                                     {{9, 3, 6}, 'e'}})
    REQUIRE(!queues.arrive(key, message));
  CHECK(queues.post({1, any_rank, 6}, 0) == 'c');
  CHECK(queues.post({1, 3, any_tag}, 0) == 'b');
  CHECK(queues.post({1, 2, 5}, 0) == 'a');
  CHECK(queues.post({1, any_rank, any_tag}, 0) == 'd');
  CHECK(!queues.post({1, any_rank, any_tag}, 0));  // What is left is of another communicator.
}

TEST_CASE("a message goes to the earliest posted receive that selects it") {
  Queues queues;
  for (const auto& [key, receive] : {std::pair{MatchKey{1, 4, 0}, 1},
                                     {{1, any_rank, 7}, 2},
                                     {{1, 3, any_tag}, 3},
                                     {{2, 3, 7}, 4}})
    REQUIRE(!queues.post(key, receive));
  CHECK(queues.arrive({1, 3, 7}, 'a') == 2);
  CHECK(queues.arrive({1, 3, 7}, 'b') == 3);
  CHECK(!queues.arrive({1, 3, 7}, 'c'));
  CHECK(queues.arrive({1, 4, 0}, 'd') == 1);
  CHECK(queues.probe({1, any_rank, any_tag}) == 'c');
}

TEST_CASE("a probe leaves its message, and a claim keeps it from every receive") {
  Queues queues;
  queues.arrive({1, 2, 5}, 'a');
  queues.arrive({1, 2, 5}, 'b');
  CHECK(!queues.probe({1, 2, 6}));
  CHECK(queues.probe({1, 2, 5}) == 'a');
  CHECK(queues.claim({1, 2, 5}) == 'a');
  CHECK(queues.post({1, 2, 5}, 0) == 'b');
  CHECK(!queues.claim({1, 2, 5}));
}

TEST_CASE("any mix of receives and messages is matched as by searching two plain lists") {
  using Entry = std::pair<MatchKey, int>;
  const auto selects = [](const MatchKey& receive, const MatchKey& message) {
    return receive.context == message.context &&
           (receive.source == any_rank || receive.source == message.source) &&
           (receive.tag == any_tag || receive.tag == message.tag);
  };
  Matching<int, int> queues;
  std::array<std::vector<Entry>, 2> lists;
  Random random(1);
  for (int number = 0; number < 5000; ++number) {
    const int is_receive = random.below(2);
    const MatchKey key{random.below(std::uint64_t{2}), random.below(3 + is_receive) - is_receive,
                       random.below(3 + is_receive) - is_receive};
    std::vector<Entry>& others = lists[1 - is_receive];
    const auto first = std::ranges::find_if(others, [&](const Entry& other) {
      return is_receive == 1 ? selects(key, other.first) : selects(other.first, key);
    });
    const auto taken = is_receive == 1 ? queues.post(key, number) : queues.arrive(key, number);
    REQUIRE(taken == (first == others.end() ? std::nullopt : std::optional(first->second)));
    taken ? void(others.erase(first)) : void(lists[is_receive].emplace_back(key, number));
  }
}

TEST_CASE("only a receive that has no message yet can be cancelled") {
  Queues queues;
  queues.post({1, 2, 5}, 1);
  queues.post({1, 2, 5}, 2);
  CHECK(queues.cancel(1));
  CHECK(queues.arrive({1, 2, 5}, 'a') == 2);
  CHECK(!queues.cancel(2));
  CHECK(!queues.arrive({1, 2, 5}, 'b'));
}

}  // namespace parpath::test
