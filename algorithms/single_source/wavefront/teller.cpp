#include "algorithms/single_source/wavefront/teller.hpp"

#include <utility>

namespace parpath {

// A message is worth sending after work in proportion to the time that messages take, and after
// more if few ranks are waiting for work. It goes sooner if the rank has come so far meanwhile that
// the neighbours will soon need it.
bool Teller::is_due(double least_queued, const Window& window) const {
  if (empty()) return false;
  const Tuning& tuning = runtime_.tuning();
  const double steps_a_message =
      static_cast<double>(steps_waited_) / static_cast<double>(messages_last_time_);
  const double worth =
      tuning.least_steps_a_message + tuning.round_trips_a_message * window.round_trip;
  const bool is_urgent = least_queued > untold_.front().cost + tuning.urgent_after * window.reach;
  const double patience = 1 + 4 * window.busy_share * window.busy_share;
  return steps_waited_ >= batch_ ||
         steps_a_message >= (is_urgent ? worth / tuning.urgent_haste : worth * patience);
}

void Teller::tell(BucketQueue& queue) {
  outbox_.flush();
  runtime_.charge(Work::scan_step, untold_.size());
  for (const Offer& entry : untold_) tell_next_links(entry);
  if (const std::size_t messages = outbox_.send_posted(); messages > 0)
    messages_last_time_ = messages;
  queue.add(reminders_);
  reminders_.clear();
  untold_.clear();
  steps_waited_ = 0;
}

void Teller::tell_next_links(const Offer& entry) {
  constexpr std::uint32_t link_tier_growth = 3;
  const double cost = labels_.cost(entry.node);
  if (!entry.is_reminder() && entry.cost != cost) return;
  runtime_.charge(Work::border_link);
  const auto [first, last] = border_.links_of(entry.node);
  // Half-way to where the mirror's arcs lead, so that the message is there in time.
  const auto due = [&, from = first](std::uint32_t link) {
    return cost + border_.lightest_arc_beyond(from + link) / 2;
  };
  const std::uint32_t begin = entry.is_reminder() ? entry.number() : 0;
  if (entry.is_reminder() && entry.cost != due(begin)) return;
  std::uint32_t end = link_tier_growth * std::max(begin, 1U);
  if (2 * end >= last - first || due(end) == cost) end = last - first;

  const Rank told_by =
      entry.kind() == Offer::Kind::heard ? static_cast<Rank>(entry.number()) : any_rank;
  for (std::uint32_t link = begin; link < end; ++link) outbox_.post(first + link, told_by);
  // Its further links lie beside the first, and each takes as long as three stored arcs.
  runtime_.charge(Work::network_arc, std::uint64_t{3} * (end - begin - 1));
  if (first + end < last)
    reminders_.push_back(Offer::of_kind(Offer::Kind::heavy_links, end, due(end), entry.node));
}

}  // namespace parpath
