/* `pending KIND COUNT` has so many messages to rank 0 pending at once, and checks each. It prints
   the sum of their numbers. */
/* NOLINTBEGIN(readability-isolate-declaration) */
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LARGE = 17000 }; /* so many ints are not sent eagerly */

static int rank, senders, count;
static int* numbers;
static MPI_Request* requests;
static int message[LARGE];
static long sum;

static int sender_of(int number) {
  return 1 + (int)((long)number * senders / count);
}

static void send_all(int length) {
  for (int i = 0; i < count; ++i) {
    message[0] = i;
    if (sender_of(i) == rank) MPI_Send(message, length, MPI_INT, 0, 0, MPI_COMM_WORLD);
  }
}

static void receive_in_turn(void) {
  MPI_Barrier(MPI_COMM_WORLD);
  for (int i = count - 1; rank == 0 && i >= 0; --i, sum += message[0])
    MPI_Recv(message, LARGE, MPI_INT, sender_of(i), 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
}

/* They are all sent before the first is received. */
static void send_large(void) {
  int sent = 0;
  for (int i = 0; rank > 0 && i < count; ++i) {
    if (sender_of(i) == rank)
      MPI_Isend(message, LARGE, MPI_INT, 0, 0, MPI_COMM_WORLD, &requests[sent++]);
  }
  MPI_Barrier(MPI_COMM_WORLD);
  for (int i = 0; rank == 0 && i < count; sum += i++)
    MPI_Recv(message, LARGE, MPI_INT, sender_of(i), 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  MPI_Waitall(sent, requests, MPI_STATUSES_IGNORE);
}

/* They are all matched at once. */
static void stream_large(void) {
  int* data = calloc(rank == 0 ? count : 1, LARGE * sizeof(int));
  int started = 0;
  for (int i = 0; i < count; ++i) {
    if (sender_of(i) == rank)
      MPI_Isend(data, LARGE, MPI_INT, 0, 0, MPI_COMM_WORLD, &requests[started++]);
  }
  MPI_Barrier(MPI_COMM_WORLD);
  for (int i = 0; rank == 0 && i < count; sum += i++)
    MPI_Irecv(data + (long)i * LARGE, LARGE, MPI_INT, sender_of(i), 0, MPI_COMM_WORLD,
              &requests[started++]);
  MPI_Waitall(started, requests, MPI_STATUSES_IGNORE);
  free(data);
}

/* Every rank puts into one window, all in one epoch. */
static void put_all(void) {
  MPI_Win window;
  MPI_Win_create(numbers, rank == 0 ? count * (MPI_Aint)sizeof(int) : 0, sizeof(int), MPI_INFO_NULL,
                 MPI_COMM_WORLD, &window);
  MPI_Win_fence(0, window);
  for (int i = 0; i < count; ++i) {
    if (sender_of(i) == rank)
      numbers[i] = i, MPI_Put(&numbers[i], 1, MPI_INT, 0, i, 1, MPI_INT, window);
  }
  MPI_Win_fence(0, window);
  MPI_Win_free(&window);
  for (int i = 0; i < count; ++i) sum += numbers[i];
}

/* With `shuffles`, the handles change places between the calls. Other requests stay complete
 * meanwhile. */
static void wait_for_any(int shuffles) {
  MPI_Request* others = calloc(count, sizeof(MPI_Request));
  for (int i = 0; i < count; ++i) {
    MPI_Irecv(&numbers[i], 1, MPI_INT, sender_of(i), 0, MPI_COMM_WORLD, &requests[i]);
    MPI_Isend(&rank, 1, MPI_INT, MPI_PROC_NULL, 0, MPI_COMM_WORLD, &others[i]);
  }
  for (int left = count, index; left > 0; --left) {
    MPI_Waitany(shuffles ? left : count, requests, &index, MPI_STATUS_IGNORE);
    if (!shuffles) continue;
    const int hidden = rand() % left;
    requests[index] = requests[left - 1];
    MPI_Request swapped = hidden < left - 1 ? requests[hidden] : others[left - 1];
    if (hidden < left - 1)
      requests[hidden] = requests[(left - 1) / 2], requests[(left - 1) / 2] = swapped;
  }
  MPI_Waitall(count, others, MPI_STATUSES_IGNORE);
  for (int i = 0; i < count; ++i) sum += numbers[i];
  free(others);
}

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &senders);
  --senders;
  count = atoi(argv[2]);
  numbers = calloc(count, sizeof(int));
  requests = calloc(count, sizeof(MPI_Request));
  if (strcmp(argv[1], "large") == 0) {
    send_large();
  } else if (strcmp(argv[1], "puts") == 0) {
    put_all();
  } else if (strcmp(argv[1], "streams") == 0) {
    stream_large();
  } else {
    const int congests = strcmp(argv[1], "congested") == 0;
    if (rank > 0) send_all(congests ? LARGE / 4 : 1);
    if (congests || strcmp(argv[1], "in-turn") == 0) {
      receive_in_turn();
    } else if (rank == 0) {
      wait_for_any(strcmp(argv[1], "shuffled") == 0);
    }
  }
  if (rank == 0) printf("%ld\n", sum);
  return MPI_Finalize();
}
/* NOLINTEND(readability-isolate-declaration) */
