#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "algorithms/runtime/work.hpp"
#include "algorithms/support/ids.hpp"

namespace parpath {

/// Gives about as many of its cheapest entries as are asked for, in no order.
///
/// It is a quicksort that is done only as far as needed. The entries lie in piles, each about twice
/// as large as the next cheaper one, and the cheapest pile is halved until it is small enough. The
/// piles' bounds are costs of entries, so there is no bucket width for outliers to upset.
///
/// An entry stays when its node gets a lower cost, and is dropped when its turn comes.
class BucketQueue {
 public:
  /// `costs` are the nodes' labels.
  explicit BucketQueue(std::span<const double> costs) : costs_(costs) {}

  bool empty() const { return size_ == 0; }
  std::size_t size() const { return size_; }

  /// No entry is cheaper.
  double lower_bound() const { return empty() ? unreached : piles_[pile_count_ - 1].least; }

  void add(std::span<const Offer> entries);

  /// Replaces `bucket` by the cheapest entries that are current and cost at most `limit`. That may
  /// be none. They are more than `most` only if they tie.
  void take(std::size_t most, double limit, std::vector<Offer>& bucket);

  void clear();

  /// Charges a Runtime for the work since the last call.
  void charge_to(auto& payer) {
    payer.charge(Work::bucket_step, std::exchange(entries_taken_, 0));
    payer.charge(Work::scan_step, std::exchange(entries_left_, 0));
    payer.charge(Work::queue_step, std::exchange(comparisons_, 0));
  }

  /// For onlookers.
  void for_each_current(const auto& visit) const {
    for (const Pile& pile : std::span(piles_).first(pile_count_)) {
      for (const Offer& entry : pile.entries()) {
        if (is_current(entry)) visit(entry);
      }
    }
  }

 private:
  struct Pile {
    std::span<const Offer> entries() const { return {room.data(), size}; }

    /// Gives its end, after which `count` more can be written.
    Offer* make_room(std::size_t count) {
      if (room.size() < size + count) room.resize(2 * (size + count));
      return room.data() + size;
    }

    double least = unreached;  ///< all entries of the cheaper piles are below it
    std::size_t size = 0;
    std::vector<Offer> room;
  };

  /// Whether a reminder is, only its maker can tell.
  bool is_current(const Offer& entry) const {
    return (static_cast<int>(entry.cost == costs_[entry.node]) |
            static_cast<int>(entry.is_reminder())) != 0;
  }

  Pile& cheapest() { return piles_[pile_count_ - 1]; }
  Pile& add_pile();
  double middle_cost(std::span<const Offer> entries);
  void drop_outdated(Pile& pile);
  bool split_cheapest();
  void merge_smallest_piles();

  std::span<const double> costs_;
  std::vector<Pile> piles_;  ///< the dearest first; those after `pile_count_` keep only their room
  std::size_t pile_count_ = 0;
  std::size_t size_ = 0;
  std::vector<Offer> unplaced_;
  std::uint64_t splits_ = 0;
  std::uint64_t current_ = 0;  ///< of all the entries that have left it
  std::uint64_t outdated_ = 0;

  // Not yet charged.
  std::uint64_t entries_taken_ = 0;
  std::uint64_t entries_left_ = 0;
  std::uint64_t comparisons_ = 0;
};

}  // namespace parpath
