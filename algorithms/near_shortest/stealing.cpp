// Work stealing, which Medrano and Church left undone.
//
// A rank with no work asks a few others at random. If none has any, it leaves a plea with each of
// its neighbours on a hypercube and falls silent, and they answer when they have work. So an idle
// machine sends no messages, and any termination detector can see the end.
#include <bit>

#include "algorithms/near_shortest/balancer.hpp"
#include "algorithms/support/random.hpp"

namespace parpath {
namespace {

class StealingBalancer final : public Balancer {
 public:
  explicit StealingBalancer(Workbench& bench)
      : bench_(bench), runtime_(bench.runtime), dice_(scramble(runtime_.rank())) {}

  void on_out_of_work() override {
    if (victim_) return;
    if (refusals_ < runtime_.tuning().steal_attempts) {
      const Rank others = runtime_.rank_count() - 1;
      victim_ = (runtime_.rank() + 1 + static_cast<Rank>((dice_ = scramble(dice_)) % others)) %
                runtime_.rank_count();
      return runtime_.send(*victim_, Tag::steal);
    }
    for (Rank bit = 1; bit < runtime_.rank_count(); bit *= 2) {
      const Rank neighbour = runtime_.rank() ^ bit;
      if (neighbour >= runtime_.rank_count() || (pleas_left_ & bit) != 0) continue;
      pleas_left_ |= bit;
      runtime_.send(neighbour, Tag::plea);
    }
  }

  void on_busy() override {
    while (!pleading_.empty() && give_to(pleading_.back())) pleading_.pop_back();
  }

  void on_message(const Message& message, bool is_busy) override {
    const Rank from = message.from;
    if (message.tag == Tag::plea) {
      if (std::ranges::count(pleading_, from) == 0) pleading_.push_back(from);
    } else if (message.tag == Tag::steal) {
      if (!is_busy || !give_to(from)) runtime_.send(from, Tag::refusal);
    } else if (message.tag == Tag::refusal) {
      victim_.reset();
      ++refusals_;
    } else {
      if (victim_ == from) victim_.reset();
      if (std::has_single_bit(static_cast<unsigned>(from ^ runtime_.rank())))
        pleas_left_ &= ~(from ^ runtime_.rank());
      refusals_ = 0;
      bench_.receive(message);
    }
  }

 private:
  bool give_to(Rank thief) {
    std::vector<Branch>& waiting = bench_.branches;
    if (waiting.size() > (bench_.enumerator.has_work() ? 0 : 1)) {
      bench_.send(thief, waiting.front());
      waiting.erase(waiting.begin());
      return true;
    }
    const auto half = bench_.enumerator.give_away_half();
    if (!half) return false;
    runtime_.charge(Work::path_step, half->frames.size());
    bench_.send(thief, *half);
    return true;
  }

  Workbench& bench_;
  Runtime& runtime_;
  std::uint64_t dice_;
  std::optional<Rank> victim_;  ///< whose answer is awaited
  std::uint32_t refusals_ = 0;
  Rank pleas_left_ = 0;  ///< a bit for each dimension of the hypercube
  std::vector<Rank> pleading_;
};

}  // namespace

std::unique_ptr<Balancer> make_stealing_balancer(Workbench& bench) {
  return std::make_unique<StealingBalancer>(bench);
}

}  // namespace parpath
