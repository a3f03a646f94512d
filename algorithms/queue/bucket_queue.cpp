#include "algorithms/queue/bucket_queue.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>

#include "algorithms/support/random.hpp"

namespace parpath {
namespace {

/// Costs that keep falling would leave a pile behind at each split.
constexpr std::size_t most_piles = 24;

/// Calls `place(entry, passes(entry))` for each. Where an entry goes depends on all before it, so
/// several are read and tested before any is written: a load may have to wait for every store whose
/// address is unknown.
[[gnu::always_inline]] inline void sift(std::span<const Offer> entries, const auto& passes,
                                        const auto& place) {
  constexpr std::size_t block = 8;
  using Bits = std::uint64_t __attribute__((vector_size(sizeof(Offer))));
  for (; entries.size() >= block; entries = entries.subspan(block)) {
    std::array<Bits, block> read;
    std::array<std::size_t, block> passed;
#pragma GCC unroll 8
    for (std::size_t i = 0; i < block; ++i) {
      std::memcpy(&read[i], &entries[i], sizeof(Offer));
      passed[i] = passes(entries[i]) ? 1 : 0;
    }
#pragma GCC unroll 8
    for (std::size_t i = 0; i < block; ++i) place(read[i], passed[i]);
  }
  for (const Offer& entry : entries) place(std::bit_cast<Bits>(entry), passes(entry) ? 1 : 0);
}

/// Copies each entry to one side, with no branch, and gives how many are below the bound. Either
/// side may be where `entries` are.
std::size_t divide(std::span<const Offer> entries, double bound, Offer* below, Offer* rest) {
  Offer* const first = below;
  sift(
      entries, [&](const Offer& entry) { return entry.cost < bound; },
      [&](auto bits, std::size_t is_below) {
        std::memcpy(static_cast<void*>(below), &bits, sizeof(bits));
        std::memcpy(static_cast<void*>(rest), &bits, sizeof(bits));
        below += is_below;
        rest += 1 - is_below;
      });
  return below - first;
}

}  // namespace

void BucketQueue::add(std::span<const Offer> entries) {
  if (entries.empty()) return;
  if (pile_count_ == 0) add_pile();
  size_ += entries.size();
  if (unplaced_.size() < entries.size()) unplaced_.resize(2 * entries.size());
  for (Pile& pile : std::span(piles_).first(pile_count_ - 1)) {
    const std::size_t cheaper =
        divide(entries, pile.least, unplaced_.data(), pile.make_room(entries.size()));
    pile.size += entries.size() - cheaper;
    entries = std::span(unplaced_).first(cheaper);
    if (entries.empty()) return;
  }
  Pile& pile = cheapest();
  std::ranges::copy(entries, pile.make_room(entries.size()));
  pile.size += entries.size();
  pile.least = std::min(pile.least, std::ranges::min(entries, {}, &Offer::cost).cost);
}

void BucketQueue::take(std::size_t most, double limit, std::vector<Offer>& bucket) {
  if (empty()) return bucket.clear();
  // A look at the labels may miss the cache. It pays before a split only if it spares many moves,
  // as on a terrain, where most entries are outdated before their turn.
  constexpr std::uint64_t benefit_of_doubt = 2048;
  if (cheapest().size > 2 * most && 2 * outdated_ + benefit_of_doubt > current_)
    drop_outdated(cheapest());
  while (cheapest().size > most && split_cheapest()) {
  }
  Pile& pile = cheapest();
  drop_outdated(pile);
  if (bucket.size() < pile.size) bucket.resize(pile.size);
  const std::size_t taken =
      divide(pile.entries(), std::nextafter(limit, unreached), bucket.data(), pile.room.data());
  bucket.resize(taken);
  pile.size -= taken;
  size_ -= taken;
  entries_taken_ += taken;
  current_ += taken;
  entries_left_ += pile.size;
  if (pile.size == 0) {
    --pile_count_;
  } else {
    pile.least = std::ranges::min(pile.entries(), {}, &Offer::cost).cost;
  }
}

void BucketQueue::drop_outdated(Pile& pile) {
  Offer* end = pile.room.data();
  sift(
      pile.entries(), [&](const Offer& entry) { return is_current(entry); },
      [&](auto bits, std::size_t is_kept) {
        std::memcpy(static_cast<void*>(end), &bits, sizeof(bits));
        end += is_kept;
      });
  const std::size_t dropped = pile.size - (end - pile.room.data());
  pile.size -= dropped;
  size_ -= dropped;
  entries_taken_ += dropped;
  outdated_ += dropped;
}

void BucketQueue::clear() {
  pile_count_ = size_ = 0;
  // Thousands of simulated ranks are idle at once, and would each keep their room.
  constexpr std::size_t nodes_that_outweigh_it = 2048;
  if (costs_.size() < nodes_that_outweigh_it) piles_ = std::vector<Pile>();
}

BucketQueue::Pile& BucketQueue::add_pile() {
  if (++pile_count_ > piles_.size()) piles_.emplace_back();
  cheapest().least = unreached;
  cheapest().size = 0;
  return cheapest();
}

// The median of three, drawn from its thirds so that no order of the entries is bad for long.
double BucketQueue::middle_cost(std::span<const Offer> entries) {
  const std::size_t third = entries.size() / 3;
  const std::size_t first = ((scramble(++splits_) >> 32) * (entries.size() - 2 * third)) >> 32;
  const auto [low, high] = std::minmax(entries[first].cost, entries[first + third].cost);
  comparisons_ += 3;
  return std::clamp(entries[first + 2 * third].cost, low, high);
}

// False if all its entries tie.
bool BucketQueue::split_cheapest() {
  if (pile_count_ == most_piles) merge_smallest_piles();
  Pile& low = add_pile();
  Pile& high = piles_[pile_count_ - 2];
  double bound = middle_cost(high.entries());
  const auto divide_at_bound = [&] {
    low.size = divide(high.entries(), bound, low.make_room(high.size), high.room.data());
  };
  divide_at_bound();
  low.least = high.least;
  if (low.size == 0) {
    low.least = bound;
    bound = std::nextafter(bound, unreached);
    divide_at_bound();
  }
  high.size -= low.size;
  high.least = bound;
  if (high.size > 0) return true;
  std::swap(low, high);
  --pile_count_;
  return false;
}

void BucketQueue::merge_smallest_piles() {
  const auto size_of_pair = [&](std::size_t i) { return piles_[i].size + piles_[i + 1].size; };
  std::size_t smallest = 0;
  for (std::size_t i = 1; i + 2 < pile_count_; ++i)
    smallest = size_of_pair(i) < size_of_pair(smallest) ? i : smallest;
  Pile& high = piles_[smallest];
  const auto low = piles_.begin() + static_cast<std::ptrdiff_t>(smallest) + 1;
  std::ranges::copy(low->entries(), high.make_room(low->size));
  high.size += low->size;
  high.least = low->least;
  std::rotate(low, low + 1, piles_.end());
  comparisons_ += pile_count_--;
}

}  // namespace parpath
