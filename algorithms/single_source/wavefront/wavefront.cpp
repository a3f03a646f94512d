// An asynchronous search by buckets, which is parpath's own; wavefront.hpp says where it gains.
//
// Each rank repeats three steps. It takes a bucket of its cheapest nodes, as far as the horizon
// permits, sweeps them all at once, and now and then tells its neighbours the costs of the shared
// ones. A node whose cost falls later is swept again, so the method trades some repeated work for
// having no heap and no barrier.
#include "algorithms/single_source/wavefront/wavefront.hpp"

#include "algorithms/single_source/cost_token.hpp"
#include "algorithms/single_source/frozen/first_wavefront.hpp"
#include "algorithms/single_source/wavefront/bucket_size.hpp"
#include "algorithms/single_source/wavefront/horizon.hpp"
#include "algorithms/single_source/wavefront/teller.hpp"

namespace parpath {
namespace {

class Wavefront final : public SearchState {
 public:
  Wavefront(Runtime& runtime, const Part& part, const Query& query, const SearchSettings& settings,
            TerminationDetector& detector, Labels& labels)
      : runtime_(runtime),
        graph_(*part.graph),
        border_(part.border),
        detector_(detector),
        labels_(labels),
        queue_(labels.costs()),
        bucket_size_(runtime.tuning()),
        swept_bits_(graph_.node_count() / 64 + 1),
        outbox_(runtime, border_, labels, detector),
        teller_(runtime, border_, labels, outbox_, settings.batch),
        cost_token_(runtime, query, part.numbering),
        horizon_(runtime, detector) {
    runtime.charge(Work::cleared_byte, std::span(swept_bits_).size_bytes());
    runtime.witness().on_started(*this);
    for (const Source& source : query.sources) {
      if (const auto node = part.numbering.local(source.node))
        lower({source.starting_cost, *node}, Parent::none());
    }
  }

  SearchEnd run() {
    while (!detector_.has_terminated()) {
      if (!may_go_on()) {
        idle();
        continue;
      }
      if (unswept_.empty()) take_next_bucket();
      if (!unswept_.empty()) sweep_some();
      if (teller_.is_due(least_queued(), horizon_.window())) teller_.tell(queue_);
      if (steps_since_poll_ >= runtime_.tuning().steps_between_polls) read_messages();
    }
    counts_.reinserted = counts_.processed - counts_.inserted;
    return {counts_, cost_token_.max_cost() == unreached};
  }

  Backlog backlog() const override {
    Backlog backlog{0, unreached, cost_token_.max_cost(), !teller_.empty() || !outbox_.empty()};
    const auto count = [&](const Offer& entry) {
      ++backlog.queued;
      backlog.least_cost = std::min(backlog.least_cost, entry.cost);
    };
    queue_.for_each_current(count);
    std::ranges::for_each(unswept_, count);
    return backlog;
  }

  std::span<const double> costs() const override { return labels_.costs(); }

 private:
  /// Nothing beyond the targets counts.
  double least_queued() const {
    const double least = unswept_.empty() ? queue_.lower_bound() : unswept_.front().cost;
    return least < cost_token_.max_cost() ? least : unreached;
  }

  bool may_go_on() const {
    return !unswept_.empty() ||
           (least_queued() != unreached && least_queued() <= horizon_.window().limit());
  }

  bool was_swept(NodeId node) const { return (swept_bits_[node / 64] >> (node % 64) & 1) != 0; }

  void take_next_bucket() {
    queue_.take(bucket_size_.for_queue_of(queue_.size()), horizon_.window().limit(), bucket_);
    queue_.charge_to(runtime_);
    if (border_.link_count() > 0) runtime_.charge(Work::scan_step, bucket_.size());
    heavy_arcs_.clear();
    std::erase_if(bucket_, [&](const Offer& entry) { return !sort_out(entry); });
    unswept_ = bucket_;
    if (heavy_arcs_.empty()) return;
    queue_offers(graph_.sweep_heavy_arcs(heavy_arcs_, labels_.arrays()));
    count_steps(heavy_arcs_, 0);
  }

  /// Hands the entry to whom it concerns, and says whether it is a node to be swept.
  bool sort_out(const Offer& entry) {
    if (entry.cost >= cost_token_.max_cost()) return false;
    if (entry.is_reminder()) {
      entry.kind() == Offer::Kind::heavy_arcs ? heavy_arcs_.push_back(entry) : teller_.add(entry);
      return false;
    }
    if (border_.link_count() == 0 || !border_.is_shared(entry.node)) return true;
    if (entry.kind() != Offer::Kind::heard || border_.passes_on(entry.node)) teller_.add(entry);
    return !border_.is_ghost(entry.node);
  }

  void sweep_some() {
    const auto nodes =
        unswept_.first(std::min<std::size_t>(unswept_.size(), runtime_.tuning().longest_sweep));
    unswept_ = unswept_.subspan(nodes.size());
    std::size_t again = 0;
    for (const Offer& taken : nodes) {
      again += was_swept(taken.node) ? 1 : 0;
      swept_bits_[taken.node / 64] |= std::uint64_t{1} << (taken.node % 64);
      cost_token_.on_processed(taken.node, taken.cost);
    }
    queue_offers(graph_.sweep(nodes, labels_.arrays()));

    const auto has_fallen = [&](const Offer& taken) {
      return labels_.cost(taken.node) < taken.cost;
    };
    bucket_size_.on_sweep(nodes.size(), again, std::ranges::count_if(nodes, has_fallen));
    count_steps(nodes, again);
    counts_.processed += nodes.size();
    counts_.inserted += nodes.size() - again;
    runtime_.charge(Work::swept_node, nodes.size());
    runtime_.witness().on_swept(nodes);
  }

  void queue_offers(const Relaxation& swept) {
    queue_.add(swept.offers);
    queue_.add(swept.heavy_arcs);
    counts_.updated += swept.offers.size();
    swept.charge_to(runtime_);
  }

  void count_steps(std::span<const Offer> entries, std::size_t again) {
    horizon_.on_steps(entries, again);
    teller_.on_steps(entries.size());
    steps_since_poll_ += entries.size();
  }

  void lower(Offer offer, Parent parent) {
    runtime_.charge(Work::label);
    if (offer.cost >= labels_.cost(offer.node)) return;
    ++counts_.updated;
    labels_.set(offer.node, offer.cost, parent);
    if (was_swept(offer.node)) bucket_size_.on_correction_by_message();
    if (offer.kind() == Offer::Kind::heard && border_.sharing() == Sharing::mirrors &&
        !border_.passes_on(offer.node))
      return heard_mirrors_.push_back(offer);
    queue_.add({&offer, 1});
  }

  // A mirror hears late if its arcs are heavy. It waits for their turn, as its own is long past.
  // In one loop for a whole message, the cache misses overlap.
  void queue_heard_mirrors() {
    for (Offer& mirror : heard_mirrors_) {
      mirror = Offer::of_kind(Offer::Kind::heavy_arcs, 0,
                              mirror.cost + graph_.lightest_arc_from(mirror.node), mirror.node);
    }
    runtime_.charge(Work::network_arc, 4 * heard_mirrors_.size());  // As a profile has it.
    std::erase_if(heard_mirrors_, [](const Offer& mirror) { return mirror.cost == unreached; });
    queue_.add(heard_mirrors_);
    heard_mirrors_.clear();
  }

  void read_messages() {
    steps_since_poll_ = 0;
    while (!detector_.has_terminated()) {
      const auto message = runtime_.poll(asynchronous_search_tags);
      if (!message) return horizon_.advance(least_queued());
      handle(*message);
    }
  }

  // Messages first: while they bring work, the updates gather into fewer messages.
  void idle() {
    read_messages();
    if (may_go_on() || detector_.has_terminated()) return;
    teller_.tell(queue_);
    horizon_.advance(least_queued());
    if (may_go_on()) return;
    if (least_queued() == unreached && outbox_.empty()) {
      queue_.clear();
      graph_.give_back_spare_memory();
      runtime_.witness().on_passive();
      detector_.on_passive();
    }
    if (detector_.has_terminated()) return;
    handle(runtime_.wait(asynchronous_search_tags));
    read_messages();
  }

  void handle(const Message& message) {
    if (message.tag == Tag::cost_token) return cost_token_.on_message(message);
    if (message.tag == Tag::kernel) return horizon_.on_message(message);
    if (message.tag == Tag::credit) {
      outbox_.on_credit(message.from);
      return outbox_.flush();
    }
    if (message.tag != Tag::updates) return detector_.on_message(message);
    detector_.on_work_received(message.from);
    counts_.received += message.count<Update>();
    for (std::size_t i = 0; i < message.count<Update>(); ++i) {
      const auto update = message.read<Update>(i);
      lower(Offer::of_kind(Offer::Kind::heard, message.from, update.cost, update.node),
            Parent::copy_on(message.from));
    }
    queue_heard_mirrors();
    outbox_.on_updates_read(message.from);
  }

  Runtime& runtime_;
  Graph& graph_;
  const Border& border_;
  TerminationDetector& detector_;
  Labels& labels_;
  BucketQueue queue_;
  BucketSize bucket_size_;
  std::vector<Offer> bucket_;
  std::span<const Offer> unswept_;  ///< of the bucket's nodes
  std::vector<Offer> heavy_arcs_;   ///< the bucket's reminders of them
  std::vector<Offer> heard_mirrors_;
  std::vector<std::uint64_t> swept_bits_;
  Outbox outbox_;
  Teller teller_;
  CostToken cost_token_;
  Horizon horizon_;
  SearchCounts counts_;
  std::uint64_t steps_since_poll_ = 0;
};

}  // namespace

SearchEnd search_by_wavefront(Runtime& runtime, const Part& part, const Query& query,
                              const SearchSettings& settings, TerminationDetector& detector,
                              Labels& labels) {
  if (runtime.tuning().first_wavefront)
    return search_by_first_wavefront(runtime, part, query, settings, detector, labels);
  return Wavefront(runtime, part, query, settings, detector, labels).run();
}

}  // namespace parpath
