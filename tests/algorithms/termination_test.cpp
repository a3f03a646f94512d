#include "algorithms/termination/detectors.hpp"

#include <doctest/doctest.h>

#include "algorithms/support/random.hpp"
#include "tests/support/scripted_machine.hpp"

namespace parpath::test {
namespace {

/// Ranks that wake each other at random, with messages delivered in any order that MPI allows.
class RandomComputation {
 public:
  RandomComputation(const DetectorKind& kind, Rank count, std::uint64_t seed)
      : count_(count), random_(seed), active_(count, true) {
    for (Rank rank = 0; rank < count; ++rank)
      detectors_.push_back(kind.make(ranks_.emplace_back(rank, count).runtime, false));
  }

  bool all_stopped() const {
    return std::ranges::all_of(detectors_, &TerminationDetector::has_terminated);
  }
  bool any_stopped() const {
    return std::ranges::any_of(detectors_, &TerminationDetector::has_terminated);
  }
  bool is_quiet() const { return work_in_flight_ == 0 && std::ranges::count(active_, true) == 0; }

  void step() {
    const Rank rank = random_.below(count_);
    const Rank other = random_.below(count_);
    if (detectors_[rank]->has_terminated()) return;
    if (!active_[rank] || random_.chance(0.3)) {
      deliver(other, rank);
    } else if (other != rank && work_left_-- > 0) {
      detectors_[rank]->on_work_sent(other);
      ranks_[rank].runtime.send(other, Tag::updates);
      ++work_in_flight_;
    } else {
      active_[rank] = false;
    }
    if (detectors_[rank]->has_terminated()) return;
    if (!active_[rank]) detectors_[rank]->on_passive();
    if (active_[rank] && random_.chance(0.2)) detectors_[rank]->on_busy();
  }

 private:
  void deliver(Rank from, Rank to) {
    auto& sent = ranks_[from].machine.sent;
    const auto first = std::ranges::find(sent, to, &Letter::to);
    if (first == sent.end()) return;
    const Letter letter = *first;
    sent.erase(first);
    if (letter.tag != Tag::updates) return detectors_[to]->on_message(letter.message());
    detectors_[to]->on_work_received(from);
    active_[to] = true;
    --work_in_flight_;
  }

  Rank count_;
  Random random_;
  std::deque<ScriptedRank> ranks_;
  std::vector<std::unique_ptr<TerminationDetector>> detectors_;
  std::vector<bool> active_;
  int work_left_ = 30;
  int work_in_flight_ = 0;
};

}  // namespace

TEST_CASE("every detector stops, and only the unproven ones ever stop early") {
  for (const DetectorKind& kind : detector_kinds()) {
    INFO(std::string(kind.name));
    int early_stops = 0;
    for (std::uint64_t seed = 0; seed < 1000; ++seed) {
      CAPTURE(seed);
      RandomComputation computation(kind, static_cast<Rank>(1 + seed % 5), seed);
      for (int step = 0; step < 100000 && !computation.any_stopped(); ++step) computation.step();
      if (!computation.is_quiet()) ++early_stops;
      for (int step = 0; step < 100000 && !computation.all_stopped(); ++step) computation.step();
      REQUIRE(computation.all_stopped());
    }
    CHECK((early_stops == 0) == kind.is_proven);
  }
}

TEST_CASE("a busy rank restarts the done token as described, but not as printed") {
  for (const auto& [termination, passed_on] :
       {std::pair{Termination::double_token, "0 idle since rank 1"},
        {Termination::double_token_literal, "trip 1 from rank 0"}}) {
    const DetectorKind& kind = kind_of(termination);
    ScriptedRank first(0, 3);
    ScriptedRank busy(1, 3);
    kind.make(first.runtime, false)->on_passive();
    const auto detector = kind.make(busy.runtime, false);
    detector->on_message(first.machine.sent.at(0).message());
    CHECK(busy.machine.sent.empty());
    detector->on_passive();
    CHECK(kind.describe(busy.machine.sent.at(0).message()) == passed_on);
  }
}

}  // namespace parpath::test
