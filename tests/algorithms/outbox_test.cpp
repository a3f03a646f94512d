#include "algorithms/single_source/outbox.hpp"

#include <doctest/doctest.h>

#include "algorithms/termination/safra.hpp"
#include "tests/support/scripted_machine.hpp"

namespace parpath::test {
namespace {

constexpr NodeId border_size = 3000;

/// Rank 0 holds nodes 0 to 2999, and rank 1 holds those from 10 up.
Packer pack_border() {
  std::vector<Border::Copy> copies;
  for (NodeId node = 10; node < border_size; ++node) copies.push_back({node, 1, node - 10});
  Packer packed;
  Border::pack(Sharing::peers, border_size, copies, std::array{1}, packed);
  return packed;
}

struct OutboxOfRankZero {
  void change(NodeId node, double cost) {
    labels.set(node, cost, Parent::none());
    outbox.mark_changed(node);
  }

  ScriptedRank rank{0, 2};
  Packer packed = pack_border();
  Unpacker unpacker{packed.bytes()};
  Border border{unpacker};
  Labels labels{border_size};
  Safra detector{rank.runtime};
  Outbox outbox{rank.runtime, border, labels, detector};
  std::vector<Letter>& sent = rank.machine.sent;
};

}  // namespace

TEST_CASE_FIXTURE(OutboxOfRankZero,
                  "changes go as one message, with the latest cost, in the receiver's numbers") {
  CHECK_FALSE(border.is_shared(9));
  change(12, 5);
  change(11, 7);
  change(12, 4);
  outbox.flush();
  REQUIRE(sent.size() == 1);
  REQUIRE(sent[0].message().count<Update>() == 2);
  const auto [node, cost] = sent[0].message().read<Update>(0);
  CHECK(NodeId{node} == 2);
  CHECK(double{cost} == 4);
}

TEST_CASE_FIXTURE(OutboxOfRankZero,
                  "a neighbour that never reads gets one window of messages, and loses no cost") {
  for (int cost = 10000; cost > 0; --cost) {
    change(10, cost);
    outbox.flush();
  }
  CHECK(sent.size() == default_tuning.credit_window);
  CHECK_FALSE(outbox.empty());

  outbox.on_credit(1);
  outbox.flush();
  REQUIRE(sent.size() == default_tuning.credit_window + 1);
  CHECK(double{sent.back().message().read<Update>().cost} == 1);
  CHECK(outbox.empty());
}

TEST_CASE_FIXTURE(OutboxOfRankZero,
                  "a reader returns credit before the sender's window is used up") {
  for (std::uint32_t i = 0; i < default_tuning.credit_window; ++i) outbox.on_updates_read(1);
  CHECK(std::ranges::count(sent, Tag::credit, &Letter::tag) == 2);
}

TEST_CASE_FIXTURE(OutboxOfRankZero, "more changes than fit a message are split") {
  for (NodeId node = 10; node < border_size; ++node) change(node, 1);
  outbox.flush();
  std::size_t updates = 0;
  for (const Letter& letter : sent) updates += letter.message().count<Update>();
  CHECK(sent.size() == 3);
  CHECK(updates == border_size - 10);
}

}  // namespace parpath::test
