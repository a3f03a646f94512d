#include "algorithms/near_shortest/path_collector.hpp"

#include <algorithm>

namespace parpath {

PathCollector::PathCollector(const Corridor& corridor, const PathsTask& task, Outlet& outlet)
    : corridor_(corridor),
      task_(task),
      outlet_(outlet),
      crossings_(task.counts_crossings ? corridor.nodes.size() : 0),
      endings_(crossings_.size()) {}

void PathCollector::cut_back_to(std::size_t length) {
  for (; count_on_entering_.size() > length; count_on_entering_.pop_back())
    crossings_[path_[count_on_entering_.size() - 1]] += count_ - count_on_entering_.back();
  path_.resize(length);
}

void PathCollector::on_path(std::size_t kept, double slack_left) {
  if (task_.counts_crossings) {
    count_on_entering_.resize(path_.size(), count_++);
    ++endings_[path_.back()];
  }
  if (task_.lists_paths) {
    outlet_.write(bytes_of(ListedPath{slack_left, static_cast<std::uint32_t>(kept),
                                      static_cast<std::uint32_t>(path_.size() - kept)}));
    outlet_.write(std::as_bytes(std::span(path_).subspan(kept)));
  }
  if (task_.best > 0) keep_if_among_best(slack_left);
}

void PathCollector::keep_if_among_best(double slack_left) {
  const bool is_full = best_.size() == task_.best;
  if (is_full && slack_left < best_.front().slack_left) return;
  candidate_.slack_left = slack_left;
  candidate_.nodes = path_;
  corridor_.complete(candidate_.nodes);
  if (is_full) {
    if (!(candidate_ < best_.front())) return;
    std::pop_heap(best_.begin(), best_.end());
    best_.pop_back();
  }
  best_.push_back(candidate_);
  std::push_heap(best_.begin(), best_.end());
}

void PathCollector::hand_in(PathsFindings& findings) {
  cut_back_to(0);
  for (auto node = std::ssize(endings_) - 1; node > Corridor::target; --node) {
    const NodeId next = corridor_.arcs[corridor_.nodes[node].first_arc].head;
    crossings_[next] += endings_[node];
    endings_[next] += endings_[node];
  }
  findings.crossings = std::move(crossings_);
  findings.best = std::move(best_);
}

}  // namespace parpath
