#include "sim/program/frozen/smpi/twins.hpp"

#include <smpi/smpi.h>

#include <numeric>

namespace parpath::frozen {
namespace {

MPI_Group smpi_group_of(MPI_Comm comm) {
  MPI_Group group = MPI_GROUP_NULL;
  PMPI_Comm_group(comm, &group);
  return group;
}

Twin twin_of(MPI_Comm comm) {
  if (comm == MPI_COMM_NULL) return {};
  int size = 0;
  PMPI_Comm_size(comm, &size);
  std::vector<int> own(size);
  std::iota(own.begin(), own.end(), 0);
  Twin twin{comm, std::vector<Rank>(size)};
  PMPI_Group_translate_ranks(smpi_group_of(comm), size, own.data(), smpi_group_of(MPI_COMM_WORLD),
                             twin.members.data());
  return twin;
}

}  // namespace

Rank start_smpi() {
  PMPI_Init(nullptr, nullptr);
  Rank rank = 0;
  PMPI_Comm_rank(MPI_COMM_WORLD, &rank);
  return rank;
}

Twin create_twin(const std::vector<Rank>& members) {
  MPI_Group group = MPI_GROUP_NULL;
  MPI_Comm made = MPI_COMM_NULL;
  PMPI_Group_incl(smpi_group_of(MPI_COMM_WORLD), static_cast<int>(members.size()), members.data(),
                  &group);
  PMPI_Comm_create(MPI_COMM_WORLD, group, &made);
  return twin_of(made);
}

Twin split_twin(void* parent, int colour, int key) {
  MPI_Comm made = MPI_COMM_NULL;
  PMPI_Comm_split(parent == nullptr ? MPI_COMM_WORLD : static_cast<MPI_Comm>(parent), colour, key,
                  &made);
  return twin_of(made);
}

}  // namespace parpath::frozen
