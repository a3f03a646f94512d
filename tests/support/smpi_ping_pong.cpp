// Prints the one-way time of an empty message between two ranks, in seconds.
#include <smpi/smpi.h>

#include <cstdio>

int main(int argc, char** argv) {
  constexpr int rounds = 100;
  MPI_Init(&argc, &argv);
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  const double start = MPI_Wtime();
  for (int turn = 0; turn < 2 * rounds; ++turn) {
    if (turn % 2 == rank) {
      MPI_Send(nullptr, 0, MPI_BYTE, 1 - rank, 0, MPI_COMM_WORLD);
    } else {
      MPI_Recv(nullptr, 0, MPI_BYTE, 1 - rank, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    }
  }
  if (rank == 0) std::printf("%.12f", (MPI_Wtime() - start) / (2 * rounds));
  MPI_Finalize();
  return 0;
}
