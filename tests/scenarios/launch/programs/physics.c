/* Traffic for the tests of the simulated machine. The first argument chooses it. */
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_BYTES = 1 << 20, BURST = 16 };

static int rank, rank_count;
static char buffer[MOST_BYTES];

/* Each line of the file is "RANK TO BYTES", a send, or "RANK -1 0", a receive from any rank. */
static void follow_script(const char* path) {
  FILE* script = fopen(path, "r");
  int who = 0;
  int to = 0;
  int bytes = 0;
  while (script != NULL && fscanf(script, "%d %d %d", &who, &to, &bytes) == 3) {
    if (who != rank) continue;
    if (to >= 0) {
      MPI_Send(buffer, bytes, MPI_BYTE, to, 0, MPI_COMM_WORLD);
    } else {
      MPI_Status status;
      MPI_Recv(buffer, MOST_BYTES, MPI_BYTE, MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &status);
      printf("%d %d %.0f\n", rank, status.MPI_SOURCE, 1e9 * MPI_Wtime());
    }
  }
}

/* The first half of the ranks send to the second: the even ones `bytes`, and the odd ones one more.
 */
static void send_across(int bytes) {
  const int half = rank_count / 2;
  MPI_Request requests[BURST];
  char* room = malloc((size_t)BURST * (bytes + 1));
  for (int i = 0; i < BURST; ++i) {
    if (rank < half) {
      MPI_Isend(buffer, bytes + rank % 2, MPI_BYTE, rank + half, 0, MPI_COMM_WORLD, &requests[i]);
    } else {
      MPI_Irecv(room + (size_t)i * (bytes + 1), bytes + 1, MPI_BYTE, rank - half, 0, MPI_COMM_WORLD,
                &requests[i]);
    }
  }
  MPI_Waitall(BURST, requests, MPI_STATUSES_IGNORE);
  free(room);
}

static void ping_pong(int bytes) {
  for (int turn = 0; turn < 200; ++turn) {
    if (turn % 2 == rank % 2) {
      MPI_Send(buffer, bytes, MPI_BYTE, rank ^ 1, 0, MPI_COMM_WORLD);
    } else {
      MPI_Recv(buffer, bytes, MPI_BYTE, rank ^ 1, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    }
  }
  if (rank == 0) printf("%.9f\n", MPI_Wtime());
}

static void all_to_all(int bytes) {
  char* blocks = calloc(2 * (size_t)rank_count, bytes);
  MPI_Alltoall(blocks, bytes, MPI_BYTE, blocks + (size_t)rank_count * bytes, bytes, MPI_BYTE,
               MPI_COMM_WORLD);
  free(blocks);
}

static void gather_by_polling(int bytes) {
  if (rank > 0) MPI_Send(buffer, bytes, MPI_BYTE, 0, 0, MPI_COMM_WORLD);
  for (int left = rank_count - 1, found = 0; rank == 0 && left > 0; left -= found) {
    MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &found, MPI_STATUS_IGNORE);
    if (found != 0)
      MPI_Recv(buffer, bytes, MPI_BYTE, MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  }
}

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &rank_count);
  const char* mode = argv[1];
  const int bytes = atoi(argv[2]);
  if (strcmp(mode, "script") == 0) follow_script(argv[2]);
  if (strcmp(mode, "across") == 0) send_across(bytes);
  if (strcmp(mode, "gather") == 0) gather_by_polling(bytes);
  if (strcmp(mode, "one-pair-and-sleep") == 0 && rank >= 2) sleep(1);
  if (strcmp(mode, "all-to-all") == 0) all_to_all(bytes);

  if (strcmp(mode, "all-pairs") == 0 || (strstr(mode, "one-pair") != NULL && rank < 2))
    ping_pong(bytes);
  if (strcmp(mode, "one-pair-and-barrier") == 0) MPI_Barrier(MPI_COMM_WORLD);
  return MPI_Finalize();
}
