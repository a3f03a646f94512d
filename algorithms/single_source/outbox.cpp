#include "algorithms/single_source/outbox.hpp"

#include <algorithm>

namespace parpath {

Outbox::Outbox(Runtime& runtime, const Border& border, const Labels& labels,
               TerminationDetector& detector)
    : runtime_(runtime),
      border_(border),
      labels_(labels),
      detector_(detector),
      channels_(border.neighbours().size(), {runtime.tuning().credit_window}),
      link_is_marked_(border.link_count()) {
  runtime.charge(Work::cleared_byte,
                 link_is_marked_.size() / 8 + std::span(channels_).size_bytes());
}

void Outbox::mark_changed(NodeId shared_node) {
  for (auto [index, end] = border_.links_of(shared_node); index < end; ++index) {
    runtime_.charge(Work::border_link);
    mark(index);
  }
}

void Outbox::mark(std::uint32_t link_number) {
  if (link_is_marked_[link_number]) return;
  link_is_marked_[link_number] = true;
  const std::uint32_t neighbour = border_.link(link_number).neighbour;
  auto& changed = channels_[neighbour].changed_links;
  if (changed.empty()) waiting_neighbours_.push_back(neighbour);
  changed.push_back(link_number);
}

void Outbox::post(std::uint32_t link_number, Rank except) {
  const BorderLink link = border_.link(link_number);
  if (border_.neighbours()[link.neighbour] == except) return;
  if (channels_[link.neighbour].credit == 0) return mark(link_number);
  if (posted_.empty()) posted_.resize(channels_.size());
  std::vector<Update>& updates = posted_[link.neighbour];
  if (updates.empty()) neighbours_posted_to_.push_back(link.neighbour);
  updates.push_back({link.node_there, labels_.cost(link.node)});
  if (updates.size() == max_per_message<Update>) send_updates(link.neighbour, updates);
}

std::size_t Outbox::send_posted() {
  for (const std::uint32_t neighbour : neighbours_posted_to_) {
    if (!posted_[neighbour].empty()) send_updates(neighbour, posted_[neighbour]);
  }
  const std::size_t count = neighbours_posted_to_.size();
  neighbours_posted_to_.clear();
  return count;
}

void Outbox::flush_waiting_neighbours() {
  for (const std::uint32_t neighbour : waiting_neighbours_) {
    const Channel& channel = channels_[neighbour];
    while (!channel.changed_links.empty() && channel.credit > 0) send_one_message(neighbour);
  }
  std::erase_if(waiting_neighbours_, [&](std::uint32_t neighbour) {
    return channels_[neighbour].changed_links.empty();
  });
}

void Outbox::send_one_message(std::uint32_t neighbour) {
  auto& changed = channels_[neighbour].changed_links;
  const auto count = std::min<std::ptrdiff_t>(std::ssize(changed), max_per_message<Update>);
  for (const std::uint32_t index : std::span(changed).first(count)) {
    const BorderLink link = border_.link(index);
    updates_.push_back({link.node_there, labels_.cost(link.node)});
    link_is_marked_[index] = false;
  }
  runtime_.charge(Work::border_link, count);
  changed.erase(changed.begin(), changed.begin() + count);
  send_updates(neighbour, updates_);
}

void Outbox::send_updates(std::uint32_t neighbour, std::vector<Update>& updates) {
  const Rank to = border_.neighbours()[neighbour];
  --channels_[neighbour].credit;
  detector_.on_work_sent(to);
  runtime_.send(to, Tag::updates, std::as_bytes(std::span(updates)));
  updates.clear();
}

void Outbox::on_updates_read(Rank from) {
  Channel& channel = channel_to(from);
  if (++channel.read_since_credit < credit_per_message()) return;
  channel.read_since_credit = 0;
  runtime_.send(from, Tag::credit);
}

void Outbox::on_credit(Rank from) {
  channel_to(from).credit += credit_per_message();
}

Outbox::Channel& Outbox::channel_to(Rank rank) {
  const auto neighbours = border_.neighbours();
  const auto found = std::ranges::lower_bound(neighbours, rank);
  ensure(found != neighbours.end() && *found == rank, "updates pass between neighbours only");
  return channels_[found - neighbours.begin()];
}

}  // namespace parpath
