/* Every way in which a program's data cross the network, with the time at which each ended. */
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_BYTES = 300000 };

static int rank, ranks;
static char *out, *in;

static void report(const char* phase, long value) {
  if (rank == 0) printf("%s %ld at %.9f\n", phase, value, MPI_Wtime());
}

/* Rank 0 polls, and notes the order in which the messages come. */
static void gather_by_polling(int bytes) {
  long order = 0;
  if (rank > 0) MPI_Send(out, bytes, MPI_BYTE, 0, 1, MPI_COMM_WORLD);
  for (int left = ranks - 1; rank == 0 && left > 0; --left) {
    MPI_Status status;
    for (int found = 0; !found;) MPI_Iprobe(MPI_ANY_SOURCE, 1, MPI_COMM_WORLD, &found, &status);
    MPI_Recv(in, bytes, MPI_BYTE, status.MPI_SOURCE, 1, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    order = (31 * order + status.MPI_SOURCE) % 1000003;
  }
  report("gather", order);
}

static void pass_round_ring(int bytes) {
  MPI_Request request;
  MPI_Issend(out, bytes, MPI_BYTE, (rank + 1) % ranks, 2, MPI_COMM_WORLD, &request);
  MPI_Recv(in, bytes, MPI_BYTE, MPI_ANY_SOURCE, 2, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  MPI_Wait(&request, MPI_STATUS_IGNORE);
  report("ring", bytes);
}

static void use_window(int bytes) {
  MPI_Win window;
  MPI_Win_create(in, MOST_BYTES, 1, MPI_INFO_NULL, MPI_COMM_WORLD, &window);
  MPI_Win_fence(0, window);
  MPI_Put(out, bytes, MPI_BYTE, (rank + ranks / 2) % ranks, 0, bytes, MPI_BYTE, window);
  MPI_Win_fence(0, window);
  MPI_Win_lock(MPI_LOCK_EXCLUSIVE, 0, 0, window);
  MPI_Get(out, bytes, MPI_BYTE, 0, 0, bytes, MPI_BYTE, window);
  MPI_Win_unlock(0, window);
  MPI_Win_free(&window);
  report("window", bytes);
}

static void use_collectives(int bytes) {
  long sum = 0;
  for (int i = 0; i < 1000 * (rank + 1); ++i) sum += i % 7 == 0 ? i : out[i % MOST_BYTES];
  MPI_Allreduce(MPI_IN_PLACE, &sum, 1, MPI_LONG, MPI_SUM, MPI_COMM_WORLD);
  MPI_Allreduce(out, in, bytes, MPI_SIGNED_CHAR, MPI_MAX, MPI_COMM_WORLD);
  MPI_Alltoall(out, bytes, MPI_BYTE, in, bytes, MPI_BYTE, MPI_COMM_WORLD);
  MPI_Allgather(out, bytes, MPI_BYTE, in, bytes, MPI_BYTE, MPI_COMM_WORLD);
  report("collectives", sum);
}

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  out = calloc(ranks, MOST_BYTES);
  in = calloc(ranks, MOST_BYTES);
  for (int i = 1; i < argc; ++i) {
    const int bytes = atoi(argv[i]) % MOST_BYTES;
    gather_by_polling(bytes);
    pass_round_ring(bytes);
    use_window(bytes);
    use_collectives(bytes);
  }
  MPI_Finalize();
  return 0;
}
