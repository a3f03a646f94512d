#include "algorithms/single_source/wavefront/horizon.hpp"

#include <utility>

namespace parpath {

Horizon::Horizon(Runtime& runtime, TerminationDetector& detector)
    : runtime_(runtime), detector_(detector) {
  if (runtime.rank_count() == 1) window_.reach = unreached;
}

// A branch is a range of ranks, so that most of its messages stay within a node.
Rank Horizon::parent() const {
  std::int64_t span = runtime_.tuning().horizon_branches;
  while (runtime_.rank() % span == 0) span *= runtime_.tuning().horizon_branches;
  return static_cast<Rank>(runtime_.rank() - runtime_.rank() % span);
}

void Horizon::on_steps(std::span<const Offer> entries, std::size_t again) {
  own_steps_ += entries.size();
  of_branch_.add({.highest_taken = entries.back().cost, .steps = entries.size(), .repeats = again});
}

void Horizon::on_message(const Message& message) {
  detector_.on_work_received(message.from);
  if (message.from < runtime_.rank()) return obey(message.read<Order>());
  const auto [report, is_request_to_join] = message.read<Reply>();
  of_branch_.add(report);
  if (is_request_to_join != 0) {
    if (knows_window_) send(message.from, bytes_of(Order{window_, 0}));
    return children_.push_back(message.from);
  }
  if (report.is_of_no_work()) std::erase(children_, message.from);
  --replies_awaited_.value();
}

void Horizon::advance(double least_queued) {
  if (runtime_.rank_count() == 1) return;
  // Rank 0 may be alone in the rounds, and then no message would wake it to end the next one.
  while (true) {
    if (least_queued > window_.limit())
      (least_queued != unreached && knows_window_ ? was_blocked_ : was_idle_) = true;
    if (!is_time_to_report(least_queued)) return;
    const Reply reply{take_report(least_queued), has_left_ ? 1U : 0U};
    has_left_ = reply.report.is_of_no_work();
    knows_window_ = knows_window_ && !has_left_;
    if (runtime_.rank() > 0) return send(parent(), bytes_of(reply));
    if (has_left_) return;
    obey({next_window(window_, reply.report, runtime_.rank_count(), runtime_.tuning()), 1});
    if (least_queued <= window_.limit()) return;
  }
}

bool Horizon::is_time_to_report(double least_queued) const {
  if (has_left_) return least_queued != unreached || !of_branch_.is_of_no_work();
  const Tuning& tuning = runtime_.tuning();
  return replies_awaited_ == 0 &&
         (least_queued > window_.floor + tuning.report_after * window_.reach ||
          least_queued > window_.limit() ||
          static_cast<double>(own_steps_) >= tuning.longest_round + window_.round_trip);
}

RoundReport Horizon::take_report(double least_queued) {
  of_branch_.add({.least_queued = least_queued,
                  .blocked_ranks = was_blocked_ ? 1U : 0U,
                  .busy_ranks = has_been_busy() ? 1U : 0U});
  own_steps_ = 0;
  was_blocked_ = was_idle_ = false;
  replies_awaited_.reset();
  return std::exchange(of_branch_, {});
}

void Horizon::obey(const Order& order) {
  window_ = order.window;
  knows_window_ = true;
  for (const Rank child : children_) send(child, bytes_of(order));
  if (order.wants_reply == 0) return;
  replies_awaited_ = children_.size();
  if (has_been_busy()) of_branch_.add({.round_trip = static_cast<double>(own_steps_)});
}

void Horizon::send(Rank to, Bytes bytes) {
  detector_.on_work_sent(to);
  runtime_.send(to, Tag::kernel, bytes);
}

}  // namespace parpath
