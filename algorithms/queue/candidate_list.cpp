#include "algorithms/queue/candidate_list.hpp"

#include <algorithm>

namespace parpath {

CandidateList::CandidateList(NodeId node_count, Discipline discipline, Parameters parameters)
    : discipline_(discipline),
      parameters_(parameters),
      candidates_(node_count),
      threshold_(discipline.threshold ? -1 : unreached) {
  cleared_bytes_ = node_count * sizeof(Candidate);
}

void CandidateList::insert_or_lower(NodeId node, double cost) {
  Candidate& candidate = candidates_[node];
  const double old_cost = std::exchange(candidate.cost, cost);
  List& list = cost <= threshold_ ? near_ : far_;
  steps_ += discipline_.threshold ? 1 : 0;
  if (candidate.list == &near_) near_sum_ -= old_cost - cost;
  if (candidate.list == &list) return;
  if (candidate.list != nullptr) leave(candidate);
  enter(candidate, list, old_cost != unreached);
}

void CandidateList::insert_again(NodeId node, double cost) {
  candidates_[node].cost = cost;
  insert_or_lower(node, cost);
}

void CandidateList::enter(Candidate& candidate, List& list, bool has_entered_before) {
  bool goes_on_top = discipline_.pape && has_entered_before;
  if (!goes_on_top && discipline_.small_label_first && !list.empty()) {
    goes_on_top = candidate.cost <= list.front().cost;
    ++steps_;
  }
  if (goes_on_top && parameters_.safeguard > 0)
    goes_on_top = ++candidate.times_on_top < parameters_.safeguard;
  list.insert(goes_on_top ? list.begin() : list.end(), candidate);
  candidate.list = &list;
  if (&list == &near_) near_sum_ += candidate.cost;
  ++steps_;
}

void CandidateList::leave(Candidate& candidate) {
  candidate.list->erase(List::s_iterator_to(candidate));
  if (candidate.list == &near_) near_sum_ = near_.empty() ? 0 : near_sum_ - candidate.cost;
  candidate.list = nullptr;
}

NodeId CandidateList::take_next() {
  if (near_.empty()) {
    const double least = least_far_cost();
    const double one_step_on = threshold_ + parameters_.threshold_step;
    raise_threshold(threshold_ >= 0 && least <= one_step_on ? one_step_on
                                                            : least + parameters_.threshold_step);
  }
  if (discipline_.large_label_last) move_large_labels_last();
  Candidate& top = near_.front();
  leave(top);
  count_iteration();
  return static_cast<NodeId>(&top - candidates_.data());
}

void CandidateList::move_large_labels_last() {
  // Rounding must not make equal labels more expensive than their own mean.
  const double mean = near_sum_ / static_cast<double>(near_.size()) * (1 + 1e-12);
  double sum_seen = 0;
  for (std::size_t seen = 0; seen < near_.size(); ++seen) {
    ++steps_;
    const bool is_forbidden =
        parameters_.safeguard > 0 &&
        repositionings_in_block_ >= parameters_.safeguard * parameters_.arc_count;
    if (near_.front().cost <= mean || is_forbidden) return;
    sum_seen += near_.front().cost;
    near_.splice(near_.end(), near_, near_.begin());
    ++repositionings_in_block_;
  }
  near_sum_ = sum_seen;  // All were above the mean, so the running sum had drifted.
}

void CandidateList::count_iteration() {
  if (parameters_.safeguard == 0 ||
      ++iterations_in_block_ < parameters_.safeguard * candidates_.size())
    return;
  iterations_in_block_ = 0;
  repositionings_in_block_ = 0;
  for (Candidate& candidate : candidates_) candidate.times_on_top = 0;
  steps_ += candidates_.size();
}

double CandidateList::least_cost() const {
  const List& list = near_.empty() ? far_ : near_;
  return list.empty() ? unreached : std::ranges::min_element(list, {}, &Candidate::cost)->cost;
}

double CandidateList::least_far_cost() {
  steps_ += far_.size();
  return least_cost();
}

void CandidateList::raise_threshold(double threshold) {
  threshold_ = threshold;
  steps_ += far_.size();
  for (auto next = far_.begin(); next != far_.end();) {
    Candidate& candidate = *next++;
    if (candidate.cost > threshold) continue;
    leave(candidate);
    enter(candidate, near_, false);
  }
}

}  // namespace parpath
