// The synchronous method of Bertsekas, Guerriero and Musmanno, Figure 1.
//
// In each round every thread takes one node and works out its neighbours' new costs in private.
// After a barrier all write theirs to the shared labels, and a second barrier ends the round.
#include "algorithms/single_source/shared/kernels.hpp"
#include "algorithms/single_source/shared/queue_pool.hpp"

namespace parpath {
namespace {

class Synchronous final : public SharedKernel {
 public:
  explicit Synchronous(const Searcher& first) : pool_(first) {}

  void run(Searcher& searcher) override {
    Thread& thread = searcher.thread;
    std::vector<std::pair<Offer, Parent>> kept;
    const auto keep = [&](Offer offer, Parent parent) { kept.emplace_back(offer, parent); };
    searcher.start_with(pool_.queue_of(thread.rank()));
    searcher.offer_sources(keep);

    for (std::uint64_t round = 0; thread.read(last_busy_round_) == round; ++round) {
      for (const auto& [offer, parent] : kept) pool_.offer(searcher, offer, parent);
      kept.clear();
      thread.barrier();

      if (const auto taken = pool_.take(searcher, QueuePool::IfEmpty::go_on)) {
        searcher.process(*taken, keep);
        if (thread.load_relaxed(last_busy_round_) == round)
          thread.write(last_busy_round_, round + 1);
      }
      thread.witness().on_passive();
      thread.barrier();
    }
    thread.witness().on_terminated();
  }

 private:
  QueuePool pool_;
  SharedWord<std::uint64_t> last_busy_round_{0};
};

}  // namespace

std::unique_ptr<SharedKernel> make_synchronous_kernel(const Searcher& first) {
  return std::make_unique<Synchronous>(first);
}

}  // namespace parpath
