#pragma once

namespace parpath {

/// The rules of a label-correcting method, which combine. With none, it is Bellman-Ford's.
struct Discipline {
  bool pape = false;               ///< a node that has been queued before enters at the top
  bool small_label_first = false;  ///< so does one that is no more expensive than the top
  bool large_label_last = false;  ///< a top that is more expensive than the mean goes to the bottom
  bool threshold = false;         ///< nodes above a threshold wait until no other is left

  bool reads_costs() const { return small_label_first || large_label_last || threshold; }
};

}  // namespace parpath
