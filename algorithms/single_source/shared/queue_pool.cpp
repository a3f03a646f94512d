#include "algorithms/single_source/shared/queue_pool.hpp"

#include "algorithms/single_source/choose_queue.hpp"

namespace parpath {

QueuePool::QueuePool(const Searcher& first)
    : threads_awake_(first.thread.rank_count()),
      queues_(first.settings.one_queue ? 1 : first.thread.rank_count()),
      signals_(first.thread.rank_count()),
      made_(first.thread_queues()) {
  if (needs_arc_sample(first.settings)) sample_ = first.sample_arcs();
  const Algorithm& algorithm = first.settings.algorithm();
  order_depends_on_costs_ = algorithm.takes_a_queue() || algorithm.discipline.reads_costs();
}

std::unique_ptr<NodeQueue> QueuePool::make_own_queue(Thread& thread, const SearchSettings& settings,
                                                     NodeId node_count) {
  if (!settings.algorithm().is_asynchronous() || (settings.one_queue && thread.rank() > 0))
    return nullptr;
  auto queue = choose_queue(settings, node_count);
  thread.charge(Work::cleared_byte, queue->cleared_bytes());
  return queue;
}

// The first thread took the sample while the others were still making their queues.
void QueuePool::take_over(const Searcher& searcher, Queue& queue) const {
  if (queue.nodes != nullptr) return;
  queue.nodes = made_[&queue - queues_.data()].get();
  if (sample_)
    fit_to_arcs(*queue.nodes, searcher.settings, searcher.node_count(), *sample_,
                searcher.thread.tuning());
}

void QueuePool::offer(Searcher& searcher, Offer offer, Parent parent) {
  Thread& thread = searcher.thread;
  searcher.lower(offer, parent, [&](SharedLabel& label, bool is_new) {
    const bool enters = thread.load_relaxed(label.queue) == SharedLabel::in_no_queue;
    if (!enters && !order_depends_on_costs_) return;
    if (enters) thread.store_relaxed(label.queue, choose_queue_for(searcher, offer.node));

    Queue& queue = queues_[thread.load_relaxed(label.queue)];
    thread.with_lock(queue.lock, [&] {
      take_over(searcher, queue);
      // A thread that has just taken the node will yet read its new cost.
      if (!enters && !queue.nodes->contains(offer.node)) return;
      if (enters) change_load(searcher, queue, offer.node, 1);
      if (enters && !is_new) {
        queue.nodes->insert_again(offer.node, offer.cost);
      } else {
        queue.nodes->insert_or_lower(offer.node, offer.cost);
      }
      searcher.charge_for(*queue.nodes);
      wake_one(thread, queue);
    });
  });
}

std::optional<Offer> QueuePool::take(Searcher& searcher, IfEmpty if_empty) {
  Thread& thread = searcher.thread;
  Queue& queue = queues_[thread.rank() % queues_.size()];
  std::optional<Offer> taken;
  do {
    thread.with_lock(queue.lock, [&] {
      take_over(searcher, queue);
      if (queue.nodes->size() > 0 && queue.nodes->lower_bound() < searcher.max_cost()) {
        taken = {unreached, queue.nodes->take_next()};
        change_load(searcher, queue, taken->node, -1);
      } else if (if_empty == IfEmpty::sleep) {
        thread.store_relaxed(signals_[thread.rank()], Signal::none);
        queue.sleepers.push_back(thread.rank());
      }
      searcher.charge_for(*queue.nodes);
    });
  } while (!taken && if_empty == IfEmpty::sleep && sleep(thread) == Signal::work);
  if (!taken) return std::nullopt;

  SharedLabel& label = searcher.label(taken->node);
  thread.with_lock(label.lock, [&] {
    thread.store_relaxed(label.queue, SharedLabel::in_no_queue);
    taken->cost = thread.load_relaxed(label.cost);
  });
  return taken;
}

// Ties go to the next thread on, since this one is known to be busy.
std::int16_t QueuePool::choose_queue_for(Searcher& searcher, NodeId node) const {
  if (queues_.size() == 1) return 0;
  if (!searcher.graph.owners.empty()) return static_cast<std::int16_t>(searcher.graph.owners[node]);
  std::pair<std::uint64_t, std::size_t> least{UINT64_MAX, 0};
  for (std::size_t step = 1; step <= queues_.size(); ++step) {
    const std::size_t index = (searcher.thread.rank() + step) % queues_.size();
    const std::uint64_t load = searcher.thread.load_relaxed(queues_[index].total_out_degree);
    if (load < least.first) least = {load, index};
  }
  searcher.thread.charge(Work::queue_step, queues_.size());
  return static_cast<std::int16_t>(least.second);
}

void QueuePool::change_load(Searcher& searcher, Queue& queue, NodeId node, int sign) {
  if (searcher.graph.out_degrees.empty()) return;
  const std::uint64_t load = searcher.thread.load_relaxed(queue.total_out_degree);
  searcher.thread.store_relaxed(queue.total_out_degree,
                                load + sign * std::int64_t{searcher.graph.out_degrees[node]});
}

// The sleeper is counted as awake before it is, by a thread that is itself awake. So the count
// reaches 0 only when no work is left anywhere.
void QueuePool::wake_one(Thread& thread, Queue& queue) {
  if (queue.sleepers.empty()) return;
  thread.add(threads_awake_, 1);
  thread.write(signals_[queue.sleepers.back()], Signal::work);
  queue.sleepers.pop_back();
}

QueuePool::Signal QueuePool::sleep(Thread& thread) {
  thread.witness().on_passive();
  if (thread.add(threads_awake_, -1) == 0) {
    for (auto& signal : signals_) thread.write(signal, Signal::finish);
  }
  thread.wait_while(signals_[thread.rank()], Signal::none, Waiting::for_work);
  return thread.load_relaxed(signals_[thread.rank()]);
}

}  // namespace parpath
