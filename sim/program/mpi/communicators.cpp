#include "sim/program/mpi/communicators.hpp"

#include <numeric>

#include "algorithms/support/random.hpp"
#include "sim/program/run/execution.hpp"

namespace parpath {
namespace {

Communicator communicator_of(MPI_Group group, std::uint64_t origin) {
  Communicator made;
  PMPI_Group_rank(group, &made.rank);
  PMPI_Group_size(group, &made.size);
  std::vector<int> own(made.size);
  std::iota(own.begin(), own.end(), 0);
  std::vector<Rank> members(made.size);
  MPI_Group world = MPI_GROUP_NULL;
  PMPI_Comm_group(MPI_COMM_WORLD, &world);
  PMPI_Group_translate_ranks(group, made.size, own.data(), world, members.data());
  made.context = origin;
  for (const Rank member : members) made.context = scramble(made.context + member + 1);
  made.members = std::make_shared<const std::vector<Rank>>(std::move(members));
  return made;
}

}  // namespace

int Communicator::checked(int member) const {
  if (member < 0 || member >= size)
    misuse(fmt::format("there is no rank {} in a communicator of {}", member, size));
  return member;
}

Communicator Communicator::next_collective() {
  return {scramble(scramble(context + 1) + ++collective_count), rank, size, members, true};
}

Communicator& Communicators::operator[](MPI_Comm handle) {
  if (const auto found = known_.find(handle); found != known_.end()) return found->second;
  const Process& process = *Process::running;
  if (handle == MPI_COMM_WORLD)
    return known_[handle] = {0, process.rank, process.execution.job.rank_count, nullptr};
  if (handle == MPI_COMM_NULL || handle != MPI_COMM_SELF)
    misuse("the communicator is null, or has been freed");
  add(handle, 0);
  return known_[handle];
}

void Communicators::add(MPI_Comm handle, std::uint64_t origin) {
  if (handle == MPI_COMM_NULL) return;
  MPI_Group group = MPI_GROUP_NULL;
  PMPI_Comm_group(handle, &group);
  known_[handle] = communicator_of(group, origin);
}

Communicator Communicators::among(MPI_Group group, const Communicator& parent, int tag) {
  Communicator meeting = communicator_of(group, scramble(parent.context) + tag);
  meeting.collective_count = meetings_[meeting.context]++;
  return meeting.next_collective();
}

}  // namespace parpath
