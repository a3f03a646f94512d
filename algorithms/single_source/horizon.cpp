#include "algorithms/single_source/horizon.hpp"

namespace parpath {

Horizon::Horizon(Runtime& runtime, TerminationDetector& detector, double reach)
    : runtime_(runtime), detector_(detector), reach_(reach) {
  if (reach != unreached && runtime.rank() == 0) begin_wave(0);
}

void Horizon::on_message(const Message& message) {
  detector_.on_work_received(message.from);
  const auto cost = message.read<double>();
  if (message.from < runtime_.rank()) return begin_wave(cost);
  on_work_at(cost);
  --replies_awaited_.value();
}

void Horizon::advance(double least_queued) {
  if (replies_awaited_ != 0) return;
  replies_awaited_.reset();
  const double least = std::min(std::exchange(least_, unreached), least_queued);
  if (runtime_.rank() == 0) return begin_wave(least);
  send(tree_parent(runtime_.rank()), least);
}

void Horizon::begin_wave(double floor) {
  floor_ = std::max(floor_, floor);
  auto children = tree_children(runtime_.rank(), runtime_.rank_count());
  std::ranges::reverse(children);
  for (const Rank child : children) send(child, floor);
  if (floor != unreached) replies_awaited_ = children.size();
}

void Horizon::send(Rank to, double cost) {
  detector_.on_work_sent(to);
  runtime_.send(to, Tag::kernel, bytes_of(cost));
}

}  // namespace parpath
