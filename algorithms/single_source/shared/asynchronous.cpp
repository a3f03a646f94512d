// Threads that never wait for each other while they have work.
//
// With candidate lists it is the asynchronous method of Bertsekas, Guerriero and Musmanno, section
// 3. With priority queues, and nodes that belong to threads, it is the shared-memory Lanthier that
// Phipps outlines in section 3.4.4.
#include "algorithms/single_source/shared/kernels.hpp"
#include "algorithms/single_source/shared/queue_pool.hpp"

namespace parpath {
namespace {

class Asynchronous final : public SharedKernel {
 public:
  explicit Asynchronous(const Searcher& first) : pool_(first) {}

  void run(Searcher& searcher) override {
    const auto offer = [&](Offer next, Parent parent) { pool_.offer(searcher, next, parent); };
    searcher.start_with(pool_.queue_of(searcher.thread.rank()));
    searcher.offer_sources(offer);
    while (const auto taken = pool_.take(searcher, QueuePool::IfEmpty::sleep))
      searcher.process(*taken, offer);
    searcher.thread.witness().on_terminated();
  }

 private:
  QueuePool pool_;
};

}  // namespace

std::unique_ptr<SharedKernel> make_asynchronous_kernel(const Searcher& first) {
  return std::make_unique<Asynchronous>(first);
}

}  // namespace parpath
