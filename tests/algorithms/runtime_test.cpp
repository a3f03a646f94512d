#include <doctest/doctest.h>

#include <set>

#include "algorithms/runtime/collectives.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/scripted_machine.hpp"

namespace parpath::test {

TEST_CASE("messages for a later phase are set aside in order, and counted once") {
  ScriptedRank rank(0, 4);
  rank.machine.arriving = {{1, 0, Tag::reduce, {std::byte{1}}},
                           {2, 0, Tag::reduce, {std::byte{2}}},
                           {3, 0, Tag::updates, {}},
                           {1, 0, Tag::reduce, {std::byte{3}}}};
  CHECK(present(rank.runtime.poll({Tag::updates})).from == 3);
  CHECK_FALSE(rank.runtime.poll({Tag::updates}));
  CHECK(rank.runtime.wait({Tag::reduce}, 2).read<std::uint8_t>() == 2);
  CHECK(rank.runtime.wait({Tag::reduce}).read<std::uint8_t>() == 1);
  CHECK(rank.runtime.wait({Tag::reduce}).read<std::uint8_t>() == 3);
  CHECK(rank.runtime.traffic().messages_received == 4);
  CHECK(rank.runtime.traffic().bytes_received == 3);
}

TEST_CASE("a message that cannot be delivered is a broken invariant") {
  ScriptedRank rank(1, 2);
  CHECK_THROWS_AS(rank.runtime.send(1, Tag::updates), Error);
  CHECK_THROWS_AS(rank.runtime.send(2, Tag::updates), Error);
  const std::vector<std::byte> too_long(max_message_bytes + 1);
  CHECK_THROWS_AS(rank.runtime.send(0, Tag::updates, too_long), Error);
}

TEST_CASE("a reduction reaches rank 0 from every rank, also when it fills several messages") {
  for (const Rank count : {1, 2, 7, 16, 33}) {
    std::deque<ScriptedRank> ranks;
    for (Rank rank = 0; rank < count; ++rank) ranks.emplace_back(rank, count);
    std::vector<int> values;
    for (Rank rank = count - 1; rank >= 0; --rank) {  // Children come after their parents.
      values.assign(max_per_message<int> + 5, rank + 1);
      reduce_to_root(ranks[rank].runtime, std::span(values), std::plus<>());
      for (const Letter& letter : ranks[rank].machine.sent) {
        ranks[letter.to].machine.arriving.push_back(letter);
      }
    }
    CHECK(std::set(values.begin(), values.end()) == std::set{count * (count + 1) / 2});
  }
}

}  // namespace parpath::test
