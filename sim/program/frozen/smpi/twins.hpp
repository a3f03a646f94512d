// In the first MPI, SMPI made each communicator by messages of its own. A stored replay must spend
// that time again, so each of its communicators has a twin in SMPI. This is compiled apart from the
// rest, as it has SimGrid's <mpi.h> and not ours.
#pragma once

#include <vector>

#include "algorithms/support/ids.hpp"

namespace parpath::frozen {

struct Twin {
  void* handle = nullptr;     ///< null for the world
  std::vector<Rank> members;  ///< empty if this rank is not among them
};

/// In the actor that SMPI has started for a rank. It gives that rank.
Rank start_smpi();

/// By all its members.
Twin create_twin(const std::vector<Rank>& members);

Twin split_twin(void* parent, int colour, int key);

}  // namespace parpath::frozen
