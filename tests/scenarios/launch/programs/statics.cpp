// A program that starts and ends MPI outside main, and changes what a process has for itself. It is
// built with hidden symbols, as many projects are.
#include <mpi.h>

#include <cfenv>
#include <cstdio>
#include <cstdlib>
#include <string>

#pragma GCC visibility push(hidden)

namespace {

struct Environment {
  Environment() {
    MPI_Init(nullptr, nullptr);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Allreduce(&rank, &sum, 1, MPI_INT, MPI_SUM, MPI_COMM_WORLD);
  }
  ~Environment() { MPI_Finalize(); }

  int rank = 0;
  int sum = 0;
} const environment;

struct Copy {
  Copy() { MPI_Comm_dup(MPI_COMM_WORLD, &comm); }
  ~Copy() { MPI_Comm_free(&comm); }

  MPI_Comm comm = MPI_COMM_NULL;
};

thread_local Copy copy;

}  // namespace

int main() {
  const int rank = environment.rank;
  if (rank < 2) setenv("OWN", std::to_string(rank).c_str(), 1);
  if (rank == 1) std::fesetround(FE_UPWARD);
  MPI_Barrier(copy.comm);
  const char* own = std::getenv("OWN");
  std::printf("rank %d: sum %d, %s, rounds %s\n", rank, environment.sum,
              own == nullptr ? "unset" : own, std::fegetround() == FE_UPWARD ? "up" : "to nearest");
}

#pragma GCC visibility pop
