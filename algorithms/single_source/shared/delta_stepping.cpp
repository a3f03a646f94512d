// Delta-stepping in shared memory, after Meyer and Sanders.
//
// Each thread keeps the offers that it has made in two private piles: in the bucket, and beyond it.
// In a round all put their first pile on show and take an equal share of the whole. A thread then
// goes on with what it adds to the bucket, as long as that is too little to be worth a barrier.
#include "algorithms/single_source/delta_rule.hpp"
#include "algorithms/single_source/shared/kernels.hpp"

namespace parpath {
namespace {

/// What a thread puts on show for one round.
struct alignas(cache_line_bytes) Notice {
  std::atomic<double> max_cost;
  Standing standing;
  std::vector<Offer> in_bucket;
};

/// An offer stays in its pile when a better one is made, and is passed over when its turn comes.
class Piles {
 public:
  explicit Piles(Searcher& searcher) : searcher_(searcher) {}

  void offer(Offer offer, Parent parent) {
    searcher_.lower(offer, parent, [&](SharedLabel& label, bool /*is_new*/) {
      searcher_.thread.store_relaxed(label.queue, 0);
      add(offer);
    });
  }

  void show(Notice& notice) {
    notice.in_bucket.swap(near_);
    near_.clear();
    notice.standing = {least_far_cost_, notice.in_bucket.size(), searcher_.counts.processed,
                       searcher_.counts.reinserted};
    searcher_.thread.store_relaxed(notice.max_cost, searcher_.max_cost());
  }

  void raise_threshold(double threshold) {
    threshold_ = threshold;
    least_far_cost_ = unreached;
    in_hand_.swap(far_);
    far_.clear();
    for (const Offer& offer : in_hand_) add(offer);
  }

  void process(std::span<const Offer> offers) {
    for (const Offer& taken : offers) {
      SharedLabel& label = searcher_.label(taken.node);
      searcher_.thread.charge(Work::queue_step);
      if (taken.cost > searcher_.thread.load_relaxed(label.cost)) continue;
      searcher_.thread.store_relaxed(label.queue, SharedLabel::in_no_queue);
      searcher_.process(taken, [&](Offer next, Parent parent) { offer(next, parent); });
    }
  }

  void process_own_while_few() {
    const std::size_t worth_sharing = searcher_.thread.tuning().nodes_worth_sharing;
    while (!near_.empty() && near_.size() < worth_sharing) {
      in_hand_.swap(near_);
      near_.clear();
      process(in_hand_);
    }
  }

  Backlog backlog() const {
    return {near_.size() + far_.size(),
            near_.empty() ? least_far_cost_ : std::ranges::min(near_, {}, &Offer::cost).cost};
  }

 private:
  void add(Offer offer) {
    searcher_.thread.charge(Work::queue_step);
    if (offer.cost <= threshold_) return near_.push_back(offer);
    far_.push_back(offer);
    least_far_cost_ = std::min(least_far_cost_, offer.cost);
  }

  Searcher& searcher_;
  std::vector<Offer> near_;
  std::vector<Offer> far_;
  std::vector<Offer> in_hand_;
  double threshold_ = -1;
  double least_far_cost_ = unreached;
};

class SharedDeltaStepping final : public SharedKernel {
 public:
  explicit SharedDeltaStepping(const Searcher& first)
      : sample_(first.sample_arcs()), notices_(2 * first.thread.rank_count()) {}

  void run(Searcher& searcher) override {
    Thread& thread = searcher.thread;
    Piles piles(searcher);
    DeltaRule rule(sample_, thread.tuning());
    searcher.start_with([&] { return piles.backlog(); });
    searcher.offer_sources([&](Offer offer, Parent parent) { piles.offer(offer, parent); });

    // With two sets of notices, one may be written while a slow thread still reads the other.
    for (std::size_t round = 0;; ++round) {
      const auto notices =
          std::span(notices_).subspan(round % 2 * thread.rank_count(), thread.rank_count());
      piles.show(notices[thread.rank()]);
      thread.witness().on_passive();
      thread.barrier();

      Standing all;
      double max_cost = unreached;
      for (const Notice& notice : notices) {
        max_cost = std::min(max_cost, thread.load_relaxed(notice.max_cost));
        all = all + notice.standing;
      }
      if (all.work_in_bucket > 0) {
        process_share(thread, notices, all.work_in_bucket, piles);
      } else if (all.least_cost < max_cost) {
        piles.raise_threshold(rule.next_threshold(all));
      } else {
        return thread.witness().on_terminated();
      }
    }
  }

 private:
  static void process_share(const Thread& thread, std::span<const Notice> notices,
                            std::uint64_t total, Piles& piles) {
    std::uint64_t skip = total * thread.rank() / thread.rank_count();
    std::uint64_t left = total * (thread.rank() + 1) / thread.rank_count() - skip;
    for (const Notice& notice : notices) {
      const std::uint64_t first = std::min<std::uint64_t>(skip, notice.in_bucket.size());
      const std::uint64_t count = std::min(left, notice.in_bucket.size() - first);
      piles.process(std::span(notice.in_bucket).subspan(first, count));
      skip -= first;
      left -= count;
    }
    piles.process_own_while_few();
  }

  ArcSample sample_;
  std::vector<Notice> notices_;
};

}  // namespace

std::unique_ptr<SharedKernel> make_delta_stepping_kernel(const Searcher& first) {
  return std::make_unique<SharedDeltaStepping>(first);
}

}  // namespace parpath
