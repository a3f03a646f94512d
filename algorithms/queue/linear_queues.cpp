#include "algorithms/queue/linear_queues.hpp"

#include <algorithm>

namespace parpath {

LinearQueue::Entries::iterator LinearQueue::first_that(const auto& fits) {
  return std::ranges::find_if(entries_, [&](const Offer& entry) {
    ++steps_;
    return fits(entry);
  });
}

NodeId LinearQueue::remove(const Entries::iterator& entry) {
  const NodeId node = entry->node;
  is_queued_[node] = false;
  entries_.erase(entry);
  return node;
}

void SortedList::insert_or_lower(NodeId node, double cost) {
  if (contains(node)) remove(first_that([&](const Offer& entry) { return entry.node == node; }));
  entries_.insert(first_that([&](const Offer& entry) { return entry.cost > cost; }), {cost, node});
  is_queued_[node] = true;
}

void UnsortedTable::insert_or_lower(NodeId node, double cost) {
  cheapest_.reset();
  if (contains(node)) {
    first_that([&](const Offer& entry) { return entry.node == node; })->cost = cost;
  } else {
    entries_.push_back({cost, node});
    is_queued_[node] = true;
  }
}

NodeId UnsortedTable::take_next() {
  const NodeId node = remove(cheapest());
  cheapest_.reset();
  return node;
}

double UnsortedTable::least_cost() const {
  return std::ranges::min(entries_, {}, &Offer::cost).cost;
}

LinearQueue::Entries::iterator UnsortedTable::cheapest() {
  if (!cheapest_) {
    cheapest_ = std::ranges::min_element(entries_, {}, &Offer::cost);
    steps_ += size() - 1;
  }
  return *cheapest_;
}

}  // namespace parpath
