#include "algorithms/single_source/lanthier.hpp"

#include "algorithms/queue/heap.hpp"
#include "algorithms/single_source/cost_token.hpp"
#include "algorithms/single_source/outbox.hpp"

namespace parpath {
namespace {

constexpr TagSet search_tags{Tag::updates, Tag::credit, Tag::cost_token, Tag::detector,
                             Tag::terminate};

/// Line numbers are those of the paper's Figure 6.
class Search final : public SearchState {
 public:
  Search(Runtime& runtime, const Part& part, const Query& query, const SearchSettings& settings,
         TerminationDetector& detector, Labels& labels)
      : runtime_(runtime),
        part_(part),
        settings_(settings),
        detector_(detector),
        labels_(labels),
        queue_(part.graph->node_count()),
        outbox_(runtime, part.border, labels, detector),
        cost_token_(runtime, query, part.numbering,
                    settings.termination == Termination::double_token_literal
                        ? CostToken::Rules::as_printed
                        : CostToken::Rules::sound) {
    runtime.witness().on_started(*this);
    for (const Source& source : query.sources) {
      if (const auto node = part.numbering.local(source.node)) {
        lower(*node, source.starting_cost, Parent::none());
      }
    }
  }

  SearchEnd run() {
    while (!detector_.has_terminated()) {
      if (!has_work()) {
        idle();
        continue;
      }
      process_cheapest_node();
      if (is_time_for(nodes_since_flush_, settings_.batch)) outbox_.flush();
      if (is_time_for(nodes_since_detection_, settings_.detect_every)) detector_.on_busy();
      if (is_time_for(nodes_since_poll_, settings_.poll_every)) read_arrived_messages();
    }
    return {counts_, cost_token_.max_cost() == unreached};
  }

  Backlog backlog() const override {
    return {queue_.size(), queue_.empty() ? unreached : queue_.least_cost(), cost_token_.max_cost(),
            !outbox_.empty()};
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
    for (std::size_t i = 0; i < message.count<Update>(); ++i) {
      const auto update = message.read<Update>(i);
      lower(update.node, update.cost, Parent::copy_on(message.from));
    }
    counts_.received += message.count<Update>();
    outbox_.on_updates_read(message.from);
  }

  // Line 18.
  bool has_work() const { return !queue_.empty() && cost_token_.permits(queue_.least_cost()); }

  // Lines 19-21.
  void idle() {
    outbox_.flush();
    if (outbox_.empty()) {
      runtime_.witness().on_passive();
      detector_.on_passive();
    }
    if (!detector_.has_terminated()) handle(runtime_.wait(search_tags));
  }

  // Lines 23-36.
  void process_cheapest_node() {
    const NodeId node = queue_.take_least();
    const double cost = labels_.cost(node);
    runtime_.witness().on_processed(node, cost, labels_.parent(node).node_or(node));
    ++counts_.processed;
    runtime_.charge(Work::node);
    runtime_.charge(Work::queue_step, queue_.take_step_count());

    if (cost_token_.on_processed(node, cost)) detector_.on_first_at_target();
    if (cost >= cost_token_.max_cost()) return;

    const Relaxation relaxation = part_.graph->relax(node, cost, labels_.padded_costs());
    runtime_.charge(relaxation.arc_kind, relaxation.arc_count);
    for (const Offer& offer : relaxation.offers) {
      const bool fell = lower(offer.node, offer.cost, Parent::node(node));
      if (fell && part_.border.is_shared(offer.node)) outbox_.mark_changed(offer.node);
    }
  }

  /// Takes the cost if it is the best so far.
  [[gnu::always_inline]] bool lower(NodeId node, double cost, Parent parent) {
    runtime_.charge(Work::label);
    const double old_cost = labels_.cost(node);
    if (cost >= old_cost) return false;

    ++counts_.updated;
    labels_.set(node, cost, parent);
    if (part_.border.is_ghost(node)) return true;  // Its owner searches on from it.

    const bool is_new = old_cost == unreached;
    const bool was_processed = !is_new && !queue_.contains(node);
    counts_.inserted += is_new ? 1 : 0;
    counts_.reinserted += was_processed ? 1 : 0;
    if (was_processed || parent.is_copy()) runtime_.witness().on_corrected(node, cost);
    queue_.insert_or_lower(node, cost);
    runtime_.charge(Work::queue_step, queue_.take_step_count());
    return true;
  }

  void read_arrived_messages() {
    while (!detector_.has_terminated()) {
      const auto message = runtime_.poll(search_tags);
      if (!message) return;
      handle(*message);
    }
  }

  /// A period of 0 never comes.
  static bool is_time_for(std::uint32_t& nodes_since, std::uint32_t period) {
    if (period == 0 || ++nodes_since < period) return false;
    nodes_since = 0;
    return true;
  }

  Runtime& runtime_;
  const Part& part_;
  SearchSettings settings_;
  TerminationDetector& detector_;
  Labels& labels_;
  Heap queue_;
  Outbox outbox_;
  CostToken cost_token_;
  SearchCounts counts_;
  std::uint32_t nodes_since_flush_ = 0;
  std::uint32_t nodes_since_poll_ = 0;
  std::uint32_t nodes_since_detection_ = 0;
};

}  // namespace

SearchEnd search_lanthier(Runtime& runtime, const Part& part, const Query& query,
                          const SearchSettings& settings, TerminationDetector& detector,
                          Labels& labels) {
  return Search(runtime, part, query, settings, detector, labels).run();
}

}  // namespace parpath
