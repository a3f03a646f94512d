#include "sim/program/mpi/communicator.hpp"

#include "algorithms/support/random.hpp"
#include "sim/program/mpi/objects/handle_table.hpp"

namespace parpath {
namespace {

std::uint64_t hash_of_members(const GroupPointer& group) {
  return group ? hashed(0, std::as_bytes(std::span(group->members))) : 0;
}

}  // namespace

Communicator Communicator::among(GroupPointer group, Rank own, std::uint64_t origin,
                                 GroupPointer remote) {
  const std::uint64_t context = scramble(origin + hash_of_members(group) + hash_of_members(remote));
  const auto place =
      static_cast<int>(std::ranges::find(group->members, own) - group->members.begin());
  const int size = group->size();
  return {context, place, size, std::move(group), std::move(remote)};
}

int Communicator::checked(int peer, int code) const {
  if (peer < 0 || peer >= peers().size())
    fail(code, "there is no rank {} in a communicator of {}", peer, peers().size());
  return peer;
}

Communicator Communicator::next_collective() {
  Communicator next = apart(++collective_count);
  next.call = present_call();
  return next;
}

Communicator Communicator::for_this_function() const {
  return apart(hashed(0, std::as_bytes(std::span(call->name))));
}

Communicator Communicator::apart(std::uint64_t purpose) const {
  return {scramble(scramble(context + 1) + purpose), rank, size, group, remote, true, call};
}

Communicator Communicator::own_side() const {
  Communicator side = apart(1);
  side.remote = nullptr;
  return side;
}

Communicator Communicator::both_sides() const {
  if (!is_inter()) return *this;
  const bool is_first = group->members[0] < remote->members[0];
  std::vector<Rank> all = (is_first ? group : remote)->members;
  std::ranges::copy((is_first ? remote : group)->members, std::back_inserter(all));
  Communicator both = own_side().apart(2);
  both.rank = is_first ? rank : remote->size() + rank;
  both.size = static_cast<int>(all.size());
  both.group = group_of(std::move(all));
  return both;
}

}  // namespace parpath
