#include "algorithms/single_source/frozen/fixed_horizon.hpp"

namespace parpath {

FixedHorizon::FixedHorizon(Runtime& runtime, TerminationDetector& detector, double reach,
                           bool skips_idle)
    : runtime_(runtime),
      detector_(detector),
      reach_(reach),
      skips_idle_(skips_idle),
      has_left_(skips_idle && reach != unreached) {
  if (reach == unreached || skips_idle) return;
  children_ = tree_children(runtime.rank(), runtime.rank_count());
  std::ranges::reverse(children_);
  if (runtime.rank() == 0) begin_round(0);
}

// A reply is one cost, and a request to join is that cost twice.
void FixedHorizon::on_message(const Message& message) {
  detector_.on_work_received(message.from);
  const auto cost = message.read<double>();
  if (message.from < runtime_.rank()) return begin_round(cost);
  on_work_at(cost);
  if (message.count<double>() == 2) return children_.push_back(message.from);
  if (skips_idle_ && cost == unreached) std::erase(children_, message.from);
  --replies_awaited_.value();
}

void FixedHorizon::advance(double least_queued) {
  const bool joins = has_left_ && std::min(least_, least_queued) != unreached;
  if (!joins && replies_awaited_ != 0) return;
  replies_awaited_.reset();
  const double least = std::min(std::exchange(least_, unreached), least_queued);
  if (runtime_.rank() > 0) {
    has_left_ = skips_idle_ && least == unreached;
    const std::array costs{least, least};
    return send(tree_parent(runtime_.rank()), std::as_bytes(std::span(costs).first(joins ? 2 : 1)));
  }
  has_left_ = skips_idle_ && children_.empty();
  if (!has_left_) return begin_round(least);
  if (least_queued != unreached) floor_ = std::max(floor_, least_queued);
}

void FixedHorizon::begin_round(double floor) {
  floor_ = std::max(floor_, floor);
  for (const Rank child : children_) send(child, bytes_of(floor));
  if (floor != unreached) replies_awaited_ = children_.size();
}

void FixedHorizon::send(Rank to, Bytes bytes) {
  detector_.on_work_sent(to);
  runtime_.send(to, Tag::kernel, bytes);
}

}  // namespace parpath
