// An asynchronous search by buckets, which is parpath's own; wavefront.hpp says where it gains.
//
// Each rank repeats three steps. It takes the bucket of its cheapest nodes from a calendar queue,
// sweeps them all at once, and after every batch of nodes exchanges the changed costs with its
// neighbours. A node whose cost falls later is swept again, so the method trades some repeated work
// for having no heap and no barrier. The width of a bucket adapts to keep that waste small.
#include "algorithms/single_source/frozen/first_wavefront.hpp"

#include <cmath>

#include "algorithms/single_source/arc_sample.hpp"
#include "algorithms/single_source/cost_token.hpp"
#include "algorithms/single_source/frozen/calendar.hpp"
#include "algorithms/single_source/frozen/fixed_horizon.hpp"
#include "algorithms/single_source/outbox.hpp"

namespace parpath {
namespace {

/// A wide bucket makes long sweeps, which are quick, and a narrow one processes fewer nodes twice.
class WidthRule {
 public:
  explicit WidthRule(const Tuning& tuning) : tuning_(tuning) {}

  static double first_width(const ArcSample& sample) {
    return sample.mean_cost() > 0 ? sample.mean_cost() / sample.mean_degree() : 1;
  }

  /// `again` of the bucket's nodes had been processed before.
  void on_bucket(std::size_t size, std::size_t again, Calendar& calendar) {
    nodes_ += size;
    again_ += again;
    // A new width moves every entry, which must be little beside the work since the last.
    if (++buckets_ + nodes_ < tuning_.work_between_widths + 2 * calendar.size()) return;
    const double mean_size = static_cast<double>(nodes_) / static_cast<double>(buckets_);
    const double waste = static_cast<double>(again_) / static_cast<double>(nodes_ + 1);
    if (mean_size < tuning_.short_bucket ||
        (waste < tuning_.little_waste && mean_size < tuning_.long_bucket))
      calendar.set_width(calendar.width() * tuning_.width_step);
    if (mean_size > 3 * tuning_.short_bucket && waste > 3 * tuning_.little_waste)
      calendar.set_width(calendar.width() / tuning_.width_step);
    nodes_ = again_ = buckets_ = 0;
  }

 private:
  const Tuning& tuning_;
  std::size_t buckets_ = 0;
  std::size_t nodes_ = 0;
  std::size_t again_ = 0;
};

class FirstWavefront final : public SearchState {
 public:
  FirstWavefront(Runtime& runtime, const Part& part, const Query& query,
                 const SearchSettings& settings, TerminationDetector& detector, Labels& labels)
      : runtime_(runtime),
        tuning_(runtime.tuning()),
        part_(part),
        settings_(settings),
        detector_(detector),
        labels_(labels),
        sample_(ArcSample::of(*part.graph, labels.padded_costs(), runtime)),
        calendar_(first_calendar()),
        was_processed_(part.graph->node_count() / 64 + 1),
        outbox_(runtime, part.border, labels, detector),
        cost_token_(runtime, query, part.numbering),
        horizon_(runtime, detector, settings.has_horizon ? span_of_part() : unreached,
                 tuning_.horizon_skips_idle) {
    runtime.charge(Work::cleared_byte, std::span(was_processed_).size_bytes());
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
      if (done_ == bucket_.size()) take_next_bucket();
      const std::uint64_t period = std::min<std::uint64_t>(
          settings_.batch, tuning_.first_batch + counts_.processed / tuning_.nodes_a_batch_step);
      const auto count =
          std::min<std::size_t>({bucket_.size() - done_, period, tuning_.longest_sweep});
      sweep(std::span(bucket_).subspan(std::exchange(done_, done_ + count), count));
      if (counts_.processed - processed_at_exchange_ >= period) exchange();
    }
    counts_.reinserted = counts_.processed - counts_.inserted;
    return {counts_, cost_token_.max_cost() == unreached};
  }

  Backlog backlog() const override {
    Backlog backlog{0, unreached, cost_token_.max_cost(), !outbox_.empty()};
    const auto count = [&](const Offer& entry) {
      if (entry.cost != labels_.cost(entry.node)) return;
      ++backlog.queued;
      backlog.least_cost = std::min(backlog.least_cost, entry.cost);
    };
    if (!calendar_.empty()) calendar_.for_each(count);
    std::ranges::for_each(std::span(bucket_).subspan(done_), count);
    return backlog;
  }

  std::span<const double> costs() const override { return labels_.costs(); }

 private:
  Calendar first_calendar() const {
    const NodeId nodes = part_.graph->node_count();
    const double width = WidthRule::first_width(sample_);
    return nodes < tuning_.tiny_part_nodes
               ? Calendar(nodes, tuning_.tiny_part_widening * width, tuning_.tiny_part_buckets)
               : Calendar(nodes, width, tuning_.least_buckets);
  }

  /// About the cost of crossing it, were it compact.
  double span_of_part() const {
    return sample_.mean_cost() *
           std::sqrt(std::max<NodeId>(part_.graph->node_count(), tuning_.horizon_least_nodes));
  }

  bool may_go_on() const {
    return done_ < bucket_.size() ||
           (!calendar_.empty() && horizon_.permits(calendar_.lower_bound()));
  }

  void take_next_bucket() {
    width_rule_.on_bucket(bucket_.size(), std::exchange(again_, 0), calendar_);
    calendar_.take_bucket(labels_.costs(), cost_token_.max_cost(), bucket_);
    runtime_.charge(Work::bucket_step, calendar_.take_step_count());
    done_ = 0;
  }

  void sweep(std::span<const Offer> nodes) {
    if (nodes.empty()) return;
    horizon_.on_work_at(nodes.front().cost);
    std::size_t again = 0;
    for (const Offer& taken : nodes) {
      std::uint64_t& word = was_processed_[taken.node / 64];
      again += word >> (taken.node % 64) & 1;
      word |= std::uint64_t{1} << (taken.node % 64);
      cost_token_.on_processed(taken.node, taken.cost);
    }
    const Relaxation swept = part_.graph->sweep(nodes, labels_.arrays());
    queue(swept.offers);

    again_ += again;
    counts_.processed += nodes.size();
    counts_.inserted += nodes.size() - again;
    counts_.updated += swept.offers.size();
    runtime_.charge(Work::swept_node, nodes.size());
    swept.charge_to(runtime_);
    runtime_.witness().on_swept(nodes);
  }

  void queue(std::span<const Offer> lowered) {
    const Border& border = part_.border;
    if (border.link_count() > 0) runtime_.charge(Work::scan_step, lowered.size());
    auto unqueued = lowered.begin();
    for (auto offer = lowered.begin(); border.link_count() > 0 && offer != lowered.end(); ++offer) {
      if (!border.is_shared(offer->node)) continue;
      outbox_.mark_changed(offer->node);
      if (border.is_ghost(offer->node)) calendar_.add({std::exchange(unqueued, offer + 1), offer});
    }
    calendar_.add({unqueued, lowered.end()});
  }

  void lower(Offer offer, Parent parent) {
    runtime_.charge(Work::label);
    if (offer.cost >= labels_.cost(offer.node)) return;
    ++counts_.updated;
    labels_.set(offer.node, offer.cost, parent);
    if (!part_.border.is_ghost(offer.node)) calendar_.add({&offer, 1});
  }

  void exchange() {
    processed_at_exchange_ = counts_.processed;
    outbox_.flush();
    while (!detector_.has_terminated()) {
      const auto message = runtime_.poll(asynchronous_search_tags);
      if (!message)
        return horizon_.advance(done_ < bucket_.size() ? bucket_[done_].cost
                                                       : calendar_.lower_bound());
      handle(*message);
    }
  }

  void idle() {
    exchange();
    if (may_go_on() || detector_.has_terminated()) return;
    outbox_.flush();
    if (calendar_.empty() && outbox_.empty()) {
      calendar_.give_back_spare_memory();
      part_.graph->give_back_spare_memory();
      runtime_.witness().on_passive();
      detector_.on_passive();
    }
    if (detector_.has_terminated()) return;
    handle(runtime_.wait(asynchronous_search_tags));
    exchange();
  }

  void handle(const Message& message) {
    if (message.tag == Tag::cost_token) return cost_token_.on_message(message);
    if (message.tag == Tag::credit) return outbox_.on_credit(message.from);
    if (message.tag == Tag::kernel) return horizon_.on_message(message);
    if (message.tag != Tag::updates) return detector_.on_message(message);
    detector_.on_work_received(message.from);
    counts_.received += message.count<Update>();
    for (std::size_t i = 0; i < message.count<Update>(); ++i) {
      const auto update = message.read<Update>(i);
      lower({update.cost, update.node}, Parent::copy_on(message.from));
    }
    outbox_.on_updates_read(message.from);
  }

  Runtime& runtime_;
  const Tuning& tuning_;
  const Part& part_;
  const SearchSettings& settings_;
  TerminationDetector& detector_;
  Labels& labels_;
  ArcSample sample_;
  Calendar calendar_;
  WidthRule width_rule_{tuning_};
  std::vector<Offer> bucket_;
  std::size_t done_ = 0;   ///< of the bucket's nodes
  std::size_t again_ = 0;  ///< of those, the ones that had been processed before
  std::vector<std::uint64_t> was_processed_;
  Outbox outbox_;
  CostToken cost_token_;
  FixedHorizon horizon_;
  SearchCounts counts_;
  std::uint64_t processed_at_exchange_ = 0;
};

}  // namespace

SearchEnd search_by_first_wavefront(Runtime& runtime, const Part& part, const Query& query,
                                    const SearchSettings& settings, TerminationDetector& detector,
                                    Labels& labels) {
  return FirstWavefront(runtime, part, query, settings, detector, labels).run();
}

}  // namespace parpath
