#pragma once

#include <mpi.h>

#include <memory>
#include <unordered_map>
#include <vector>

#include "algorithms/support/ids.hpp"

namespace parpath {

/// Ranks of the world, in an order. It never changes, so ranks and communicators may share it.
class Group {
 public:
  explicit Group(std::vector<Rank> its_members) : members(std::move(its_members)) {}

  int size() const { return static_cast<int>(members.size()); }

  /// MPI_UNDEFINED if it is not a member.
  int place_of(Rank rank) const {
    if (std::cmp_less(rank, members.size()) && members[rank] == rank) return rank;
    for (auto place = static_cast<int>(places_.size()); place < size(); ++place)
      places_[members[place]] = place;
    const auto found = places_.find(rank);
    return found == places_.end() ? MPI_UNDEFINED : found->second;
  }

  bool has(Rank rank) const { return place_of(rank) != MPI_UNDEFINED; }

  /// MPI_IDENT, MPI_SIMILAR or MPI_UNEQUAL.
  int compare(const Group& other) const {
    if (members == other.members) return MPI_IDENT;
    const auto is_own = [this](Rank rank) { return has(rank); };
    return size() == other.size() && std::ranges::all_of(other.members, is_own) ? MPI_SIMILAR
                                                                                : MPI_UNEQUAL;
  }

  const std::vector<Rank> members;

 private:
  mutable std::unordered_map<Rank, int> places_;  ///< filled when it is first needed
};

using GroupPointer = std::shared_ptr<const Group>;

inline GroupPointer group_of(std::vector<Rank> members) {
  return std::make_shared<const Group>(std::move(members));
}

}  // namespace parpath
