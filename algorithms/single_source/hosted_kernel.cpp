#include "algorithms/single_source/hosted_kernel.hpp"

#include <memory>

#include "algorithms/single_source/cost_token.hpp"
#include "algorithms/single_source/frontier.hpp"
#include "algorithms/single_source/outbox.hpp"

namespace parpath {
namespace {

/// The nodes that the kernel has yet to process. It is the Frontier's queue, in no order, and is
/// kept apart from the kernel's own so that the observer can tell if that loses a node.
class PendingNodes {
 public:
  explicit PendingNodes(NodeId node_count) : place_of_(node_count, absent) {}

  std::size_t cleared_bytes() const { return std::span(place_of_).size_bytes(); }

  std::size_t size() const { return entries_.size(); }
  bool contains(NodeId node) const { return place_of_[node] != absent; }
  double least_cost() const { return std::ranges::min(entries_, {}, &Offer::cost).cost; }
  static std::uint64_t take_step_count() { return 0; }

  void insert_or_lower(NodeId node, double cost) {
    if (!contains(node)) {
      place_of_[node] = static_cast<std::uint32_t>(size());
      entries_.emplace_back();
    }
    untold.push_back(entries_[place_of_[node]] = {cost, node});
  }

  void erase(NodeId node) {
    entries_[place_of_[node]] = entries_.back();
    place_of_[entries_.back().node] = place_of_[node];
    place_of_[node] = absent;
    entries_.pop_back();
  }

  std::vector<Offer> untold;  ///< the falls that the kernel has not heard of

 private:
  static constexpr std::uint32_t absent = UINT32_MAX;

  std::vector<Offer> entries_;
  std::vector<std::uint32_t> place_of_;
};

class KernelHost final : public SearchState, public extension::Search {
 public:
  KernelHost(Runtime& runtime, const Part& part, const SearchTask& task,
             TerminationDetector& detector, Labels& labels)
      : runtime_(runtime),
        part_(part),
        task_(task),
        detector_(detector),
        labels_(labels),
        pending_(part.graph->node_count()),
        frontier_(runtime, part, labels, pending_),
        outbox_(runtime, part.border, labels, detector),
        cost_token_(runtime, task.query, part.numbering) {}

  SearchEnd run(const Extensions& extensions) {
    runtime_.witness().on_started(*this);
    guest_.reset(extensions.new_kernel(*this));
    frontier_.start_from(task_.query.sources);
    tell_of_falls();
    is_guests_turn_ = true;
    guest_->run();
    ensure(detector_.has_terminated(), "a kernel runs until idle or wait gives false");
    return {frontier_.counts(), cost_token_.max_cost() == unreached};
  }

  Backlog backlog() const override {
    return frontier_.backlog(cost_token_.max_cost(), !outbox_.empty());
  }
  std::span<const double> costs() const override { return labels_.costs(); }

  int rank() const override { return runtime_.rank(); }
  int rank_count() const override { return runtime_.rank_count(); }
  NodeId node_count() const override { return part_.graph->node_count(); }
  std::span<const int> neighbours() const override { return part_.border.neighbours(); }
  std::uint32_t batch() const override { return task_.settings.batch; }
  std::uint32_t poll_every() const override { return task_.settings.poll_every; }
  void charge(std::uint64_t steps) override { runtime_.charge(Work::queue_step, steps); }

  double cost(NodeId node) const override {
    ensure(node < node_count(), "a kernel names only its rank's nodes");
    return labels_.cost(node);
  }

  void send_bytes(int to, Bytes bytes) override {
    if (detector_.has_terminated()) return;
    detector_.on_work_sent(to);
    runtime_.send(to, Tag::kernel, bytes);
  }

  void process(NodeId node) override {
    const double node_cost = cost(node);
    take_turn([&] {
      if (!pending_.contains(node)) return;
      pending_.erase(node);
      if (node_cost >= cost_token_.max_cost()) return;
      frontier_.count_as_processed(node);
      if (cost_token_.on_processed(node, node_cost)) detector_.on_first_at_target();
      frontier_.relax(node, [&](NodeId shared_node) { outbox_.mark_changed(shared_node); });
      const std::uint32_t period = task_.settings.detect_every;
      if (period > 0 && frontier_.counts().processed % period == 0) detector_.on_busy();
    });
  }

  void flush() override {
    take_turn([&] { outbox_.flush(); });
  }

  void poll() override {
    take_turn([&] {
      while (const auto message = runtime_.poll(asynchronous_search_tags)) {
        handle(*message);
        if (detector_.has_terminated()) return;
      }
    });
  }

  bool wait() override {
    take_turn([&] { handle(runtime_.wait(asynchronous_search_tags)); });
    return !detector_.has_terminated();
  }

  bool idle() override {
    take_turn([&] {
      outbox_.flush();
      if (!outbox_.empty()) return;
      runtime_.witness().on_passive();
      detector_.on_passive();
    });
    return wait();
  }

 private:
  /// Once the search is over, nothing that the kernel asks for is done.
  void take_turn(const auto& action) {
    ensure(std::exchange(is_guests_turn_, false),
           "a kernel calls process, flush, poll, wait and idle from run alone");
    if (!detector_.has_terminated()) action();
    tell_of_falls();
    is_guests_turn_ = true;
  }

  void tell_of_falls() {
    for (const Offer& fall : pending_.untold) guest_->on_lowered(fall.node, fall.cost);
    pending_.untold.clear();
  }

  void handle(const Message& message) {
    if (work_tags.contains(message.tag)) detector_.on_work_received(message.from);
    switch (message.tag) {
      case Tag::kernel:
        return guest_->on_message({message.from, message.bytes});
      case Tag::updates:
        frontier_.receive_all(message);
        return outbox_.on_updates_read(message.from);
      case Tag::credit:
        return outbox_.on_credit(message.from);
      case Tag::cost_token:
        return cost_token_.on_message(message);
      default:
        return detector_.on_message(message);
    }
  }

  Runtime& runtime_;
  const Part& part_;
  const SearchTask& task_;
  TerminationDetector& detector_;
  Labels& labels_;
  PendingNodes pending_;
  Frontier<PendingNodes> frontier_;
  Outbox outbox_;
  CostToken cost_token_;
  bool is_guests_turn_ = false;
  std::unique_ptr<extension::Kernel> guest_;
};

}  // namespace

SearchEnd search_by_extension(Runtime& runtime, const Part& part, const SearchTask& task,
                              const Extensions& extensions, TerminationDetector& detector,
                              Labels& labels) {
  return KernelHost(runtime, part, task, detector, labels).run(extensions);
}

}  // namespace parpath
