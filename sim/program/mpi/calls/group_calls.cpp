// Groups of ranks.
#include "sim/program/mpi/calls/call.hpp"

namespace parpath {
namespace {

const Group& group_named(MPI_Group handle) {
  return *own_mpi().groups[handle];
}

Rank member_at(const Group& group, int place) {
  if (place < 0 || place >= group.size())
    fail(MPI_ERR_RANK, "there is no rank {} in a group of {}", place, group.size());
  return group.members[place];
}

/// Those of `group` that are in `other`, or those that are not.
std::vector<Rank> filtered(const Group& group, const Group& other, bool are_in_other) {
  std::vector<Rank> kept = group.members;
  std::erase_if(kept, [&](Rank rank) { return other.has(rank) != are_in_other; });
  return kept;
}

std::vector<Rank> chosen(const Group& group, std::span<const int> places) {
  std::vector<Rank> members;
  std::vector<bool> is_taken(group.size());
  for (const int place : places) {
    members.push_back(member_at(group, place));
    if (is_taken[place]) fail(MPI_ERR_RANK, "rank {} is named twice", place);
    is_taken[place] = true;
  }
  return members;
}

std::vector<Rank> all_but(const Group& group, std::span<const int> places) {
  return filtered(group, Group(chosen(group, places)), false);
}

using Range = int[3];  // NOLINT(*-avoid-c-arrays): first, last and step, as MPI has them.

std::vector<int> places_in(const Group& group, Range* ranges, int count) {
  std::vector<int> places;
  for (const auto& [first, last, step] : array_of(ranges, count)) {
    if (step == 0 || (step > 0 ? first > last : first < last))
      fail(MPI_ERR_ARG, "steps of {} do not lead from {} to {}", step, first, last);
    for (std::int64_t place = first; step > 0 ? place <= last : place >= last; place += step) {
      member_at(group, static_cast<int>(place));
      places.push_back(static_cast<int>(place));
    }
  }
  return places;
}

int make_group(const Caller& caller, MPI_Group* made,
               const std::function<std::vector<Rank>()>& members) {
  return local_call(caller, [&] { argument(made) = own_mpi().hand_out(group_of(members())); });
}

}  // namespace
}  // namespace parpath

using namespace parpath;

int MPI_Group_size(MPI_Group group, int* size) {
  return local_call(PARPATH_CALLER, [&] { argument(size) = group_named(group).size(); });
}

int MPI_Group_rank(MPI_Group group, int* rank) {
  return local_call(PARPATH_CALLER,
                    [&] { argument(rank) = group_named(group).place_of(Process::running->rank); });
}

int MPI_Group_translate_ranks(MPI_Group from, int count, const int* ranks, MPI_Group to,
                              int* translated) {
  return local_call(PARPATH_CALLER, [&] {
    const Group& first = group_named(from);
    const Group& second = group_named(to);
    for (const int rank : array_of(ranks, count))
      *translated++ = rank == MPI_PROC_NULL ? rank : second.place_of(member_at(first, rank));
  });
}

int MPI_Group_compare(MPI_Group first, MPI_Group second, int* result) {
  return local_call(PARPATH_CALLER,
                    [&] { argument(result) = group_named(first).compare(group_named(second)); });
}

int MPI_Group_union(MPI_Group first, MPI_Group second, MPI_Group* made) {
  return make_group(PARPATH_CALLER, made, [&] {
    std::vector<Rank> all = group_named(first).members;
    std::ranges::copy(filtered(group_named(second), group_named(first), false),
                      std::back_inserter(all));
    return all;
  });
}

int MPI_Group_intersection(MPI_Group first, MPI_Group second, MPI_Group* made) {
  return make_group(PARPATH_CALLER, made,
                    [&] { return filtered(group_named(first), group_named(second), true); });
}

int MPI_Group_difference(MPI_Group first, MPI_Group second, MPI_Group* made) {
  return make_group(PARPATH_CALLER, made,
                    [&] { return filtered(group_named(first), group_named(second), false); });
}

int MPI_Group_incl(MPI_Group group, int count, const int* ranks, MPI_Group* made) {
  return make_group(PARPATH_CALLER, made,
                    [&] { return chosen(group_named(group), array_of(ranks, count)); });
}

int MPI_Group_excl(MPI_Group group, int count, const int* ranks, MPI_Group* made) {
  return make_group(PARPATH_CALLER, made,
                    [&] { return all_but(group_named(group), array_of(ranks, count)); });
}

int MPI_Group_range_incl(MPI_Group group, int count, Range* ranges, MPI_Group* made) {
  return make_group(PARPATH_CALLER, made, [&] {
    return chosen(group_named(group), places_in(group_named(group), ranges, count));
  });
}

int MPI_Group_range_excl(MPI_Group group, int count, Range* ranges, MPI_Group* made) {
  return make_group(PARPATH_CALLER, made, [&] {
    return all_but(group_named(group), places_in(group_named(group), ranges, count));
  });
}

// The empty group is given out as any other is, so it may be freed as any other.
int MPI_Group_free(MPI_Group* group) {
  return local_call(PARPATH_CALLER, [&] {
    if (number_of(argument(group)) != number_of(MPI_GROUP_EMPTY)) own_mpi().groups.remove(group);
    *group = MPI_GROUP_NULL;
  });
}
