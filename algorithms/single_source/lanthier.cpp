#include "algorithms/single_source/lanthier.hpp"

#include "algorithms/queue/heap.hpp"
#include "algorithms/single_source/choose_queue.hpp"
#include "algorithms/single_source/cost_token.hpp"
#include "algorithms/single_source/frontier.hpp"
#include "algorithms/single_source/outbox.hpp"

namespace parpath {
namespace {

/// Line numbers are those of the paper's Figure 6.
template <class Queue>
class Lanthier final : public SearchState {
 public:
  Lanthier(Runtime& runtime, const Part& part, const Query& query, const SearchSettings& settings,
           TerminationDetector& detector, Labels& labels, Queue& queue)
      : runtime_(runtime),
        settings_(settings),
        detector_(detector),
        labels_(labels),
        queue_(queue),
        frontier_(runtime, part, labels, queue),
        outbox_(runtime, part.border, labels, detector),
        cost_token_(runtime, query, part.numbering,
                    settings.termination == Termination::double_token_literal
                        ? CostToken::Rules::as_printed
                        : CostToken::Rules::sound) {
    runtime.witness().on_started(*this);
    frontier_.start_from(query.sources);
  }

  SearchEnd run() {
    while (!detector_.has_terminated()) {
      if (!has_work()) {
        idle();
        continue;
      }
      process_next_node();
      if (is_time_for(nodes_since_flush_, settings_.batch)) outbox_.flush();
      if (is_time_for(nodes_since_detection_, settings_.detect_every)) detector_.on_busy();
      if (is_time_for(nodes_since_poll_, settings_.poll_every)) read_arrived_messages();
    }
    return {frontier_.counts(), cost_token_.max_cost() == unreached};
  }

  Backlog backlog() const override {
    return frontier_.backlog(cost_token_.max_cost(), !outbox_.empty());
  }

  std::span<const double> costs() const override { return labels_.costs(); }

 private:
  // Lines 3-17.
  void handle(const Message& message) {
    switch (message.tag) {
      case Tag::cost_token:
        return cost_token_.on_message(message);
      case Tag::updates:
        return apply_updates(message);
      case Tag::credit:
        return outbox_.on_credit(message.from);
      default:
        return detector_.on_message(message);
    }
  }

  // Lines 14-15.
  void apply_updates(const Message& message) {
    detector_.on_work_received(message.from);
    frontier_.receive_all(message);
    outbox_.on_updates_read(message.from);
  }

  // Line 18.
  bool has_work() { return !frontier_.empty() && cost_token_.permits(queue_.lower_bound()); }

  // Lines 19-21.
  void idle() {
    outbox_.flush();
    if (outbox_.empty()) {
      runtime_.witness().on_passive();
      detector_.on_passive();
    }
    if (!detector_.has_terminated()) handle(runtime_.wait(asynchronous_search_tags));
  }

  // Lines 23-36.
  void process_next_node() {
    const NodeId node = frontier_.take();
    const double cost = labels_.cost(node);
    if (cost_token_.on_processed(node, cost)) detector_.on_first_at_target();
    if (cost >= cost_token_.max_cost()) return;
    frontier_.relax(node, [&](NodeId shared_node) { outbox_.mark_changed(shared_node); });
  }

  void read_arrived_messages() {
    if (settings_.has_paper_loop) runtime_.poll_if_alone();
    while (!detector_.has_terminated()) {
      const auto message = runtime_.poll(asynchronous_search_tags);
      if (!message) return;
      handle(*message);
      if (settings_.has_paper_loop) return;
    }
  }

  /// A period of 0 never comes.
  static bool is_time_for(std::uint32_t& nodes_since, std::uint32_t period) {
    if (period == 0 || ++nodes_since < period) return false;
    nodes_since = 0;
    return true;
  }

  Runtime& runtime_;
  SearchSettings settings_;
  TerminationDetector& detector_;
  Labels& labels_;
  Queue& queue_;
  Frontier<Queue> frontier_;
  Outbox outbox_;
  CostToken cost_token_;
  std::uint32_t nodes_since_flush_ = 0;
  std::uint32_t nodes_since_poll_ = 0;
  std::uint32_t nodes_since_detection_ = 0;
};

}  // namespace

SearchEnd search_lanthier(Runtime& runtime, const Part& part, const Query& query,
                          const SearchSettings& settings, TerminationDetector& detector,
                          Labels& labels) {
  if (settings.algorithm().takes_a_queue() && settings.queue == QueueKind::heap) {
    Heap heap(part.graph->node_count());  // The default is worth a copy with no virtual calls.
    return Lanthier(runtime, part, query, settings, detector, labels, heap).run();
  }
  const NodeId node_count = part.graph->node_count();
  const auto queue = choose_queue(settings, node_count);
  if (needs_arc_sample(settings))
    fit_to_arcs(*queue, settings, node_count,
                ArcSample::of(*part.graph, labels.padded_costs(), runtime), runtime.tuning());
  return Lanthier(runtime, part, query, settings, detector, labels, *queue).run();
}

}  // namespace parpath
