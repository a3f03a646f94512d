/* Checks what MPI's calls give, and prints one line from rank 0. It passes under any right MPI. */
/* NOLINTBEGIN(readability-isolate-declaration, readability-non-const-parameter) */
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXPECT(holds) \
  if (!(holds)) fprintf(stderr, "rank %d, line %d\n", rank, __LINE__), MPI_Abort(MPI_COMM_WORLD, 1)

enum { MOST_RANKS = 32, LARGE = 30000 };

static MPI_Comm everyone = MPI_COMM_WORLD;
static int rank, size, next, previous;
static int a[MOST_RANKS * LARGE], b[MOST_RANKS * LARGE];

static void point_to_point(void) {
  MPI_Request requests[2];
  MPI_Status status;
  MPI_Message message;
  int count, index, flag;
  for (int n = 1; n <= LARGE; n += LARGE - 1) {
    for (int i = 0; i < n; ++i) a[i] = rank + i;
    MPI_Issend(a, n, MPI_INT, next, 7, everyone, &requests[0]);
    MPI_Mprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, everyone, &message, &status);
    MPI_Get_count(&status, MPI_INT, &count);
    EXPECT(count == n && status.MPI_SOURCE == previous && status.MPI_TAG == 7);
    MPI_Imrecv(b, LARGE, MPI_INT, &message, &requests[1]);
    MPI_Waitany(2, requests, &index, MPI_STATUS_IGNORE);
    do MPI_Testall(2, requests, &flag, MPI_STATUSES_IGNORE);
    while (!flag);
    EXPECT(b[n - 1] == previous + n - 1 && requests[index] == MPI_REQUEST_NULL);
  }
  MPI_Send_init(a, 1, MPI_INT, next, 1, everyone, &requests[0]);
  MPI_Recv_init(b, 1, MPI_INT, previous, 1, everyone, &requests[1]);
  for (a[0] = 0; a[0] < 3; ++a[0]) {
    MPI_Startall(2, requests);
    MPI_Waitall(2, requests, MPI_STATUSES_IGNORE);
    EXPECT(b[0] == a[0]);
  }
  MPI_Start(&requests[1]);
  MPI_Cancel(&requests[1]);
  MPI_Wait(&requests[1], &status);
  MPI_Test_cancelled(&status, &flag);
  EXPECT(flag);
  MPI_Request_free(&requests[0]);
  MPI_Request_free(&requests[1]);
  MPI_Recv(b, 1, MPI_INT, MPI_PROC_NULL, 0, everyone, &status);
  EXPECT(status.MPI_SOURCE == MPI_PROC_NULL);

  MPI_Datatype column;
  MPI_Type_vector(3, 1, 4, MPI_INT, &column);
  MPI_Type_commit(&column);
  for (int i = 0; i < 12; ++i) a[i] = 100 * rank + i, b[i] = -1;
  MPI_Sendrecv(a, 1, column, next, 2, b + 1, 1, column, previous, 2, everyone, &status);
  EXPECT(b[0] == -1 && b[1] == 100 * previous && b[9] == 100 * previous + 8 && b[10] == -1);
  MPI_Type_free(&column);
}

static void moving(int n, int root) {
  int counts[MOST_RANKS], places[MOST_RANKS];
  for (int r = 0; r < size; ++r) counts[r] = n, places[r] = (size - 1 - r) * n;
  for (int i = 0; i < size * n; ++i) a[i] = rank * 1000000 + i;
  memcpy(b, a, n * sizeof *a);
  MPI_Bcast(b, n, MPI_INT, root, everyone);
  EXPECT(b[n - 1] == root * 1000000 + n - 1);
  MPI_Scatter(a, n, MPI_INT, b, n, MPI_INT, root, everyone);
  EXPECT(b[n - 1] == root * 1000000 + rank * n + n - 1);
  MPI_Scatterv(a, counts, places, MPI_INT, b, n, MPI_INT, root, everyone);
  EXPECT(b[0] == root * 1000000 + places[rank]);
  MPI_Gather(a, n, MPI_INT, rank == root ? b : NULL, n, MPI_INT, root, everyone);
  for (int r = 0; r < size && rank == root; ++r) EXPECT(b[r * n + n - 1] == r * 1000000 + n - 1);
  MPI_Gatherv(a, n, MPI_INT, b, counts, places, MPI_INT, root, everyone);
  for (int r = 0; r < size && rank == root; ++r) EXPECT(b[places[r]] == r * 1000000);
  MPI_Allgather(a, n, MPI_INT, b, n, MPI_INT, everyone);
  for (int r = 0; r < size; ++r) EXPECT(b[r * n + n - 1] == r * 1000000 + n - 1);
  b[places[rank]] = -rank;
  MPI_Allgatherv(MPI_IN_PLACE, 0, MPI_DATATYPE_NULL, b, counts, places, MPI_INT, everyone);
  for (int r = 0; r < size; ++r) EXPECT(b[places[r]] == -r);
  MPI_Alltoall(a, n, MPI_INT, b, n, MPI_INT, everyone);
  for (int r = 0; r < size; ++r) EXPECT(b[r * n + n - 1] == r * 1000000 + rank * n + n - 1);
  MPI_Alltoallv(a, counts, places, MPI_INT, b, counts, places, MPI_INT, everyone);
  for (int r = 0; r < size; ++r) EXPECT(b[places[r]] == r * 1000000 + places[rank]);
}

/* It does not commute. */
static void keep_left(void* left, void* right, int* count, MPI_Datatype* type) {
  (void)type;
  memcpy(right, left, *count * sizeof(int));
}

static void reducing(int n, int root) {
  const int rank_sum = size * (size - 1) / 2;
  MPI_Request request;
  MPI_Op leftmost;
  for (int i = 0; i < size * n; ++i) a[i] = rank + i;
  MPI_Reduce(a, rank == root ? b : NULL, n, MPI_INT, MPI_SUM, root, everyone);
  EXPECT(rank != root || b[n - 1] == rank_sum + size * (n - 1));
  MPI_Iallreduce(a, b, n, MPI_INT, MPI_SUM, everyone, &request);
  MPI_Barrier(everyone);
  MPI_Wait(&request, MPI_STATUS_IGNORE);
  for (int i = 0; i < n; ++i) EXPECT(b[i] == rank_sum + size * i);
  MPI_Op_create(keep_left, 0, &leftmost);
  MPI_Allreduce(a, b, n, MPI_INT, leftmost, everyone);
  for (int i = 0; i < n; ++i) EXPECT(b[i] == i);
  MPI_Op_free(&leftmost);
  MPI_Reduce_scatter_block(a, b, n, MPI_INT, MPI_MAX, everyone);
  EXPECT(b[0] == size - 1 + rank * n);
  MPI_Scan(a, b, n, MPI_INT, MPI_SUM, everyone);
  EXPECT(b[0] == rank * (rank + 1) / 2);
  MPI_Exscan(a, b, n, MPI_INT, MPI_SUM, everyone);
  EXPECT(rank == 0 || b[0] == rank * (rank - 1) / 2);
  struct {
    double value;
    int at;
  } least[2] = {{abs(rank - root), rank}, {-rank, rank}};
  MPI_Allreduce(MPI_IN_PLACE, least, 2, MPI_DOUBLE_INT, MPI_MINLOC, everyone);
  EXPECT(least[0].at == root && least[1].at == size - 1);
}

static void communicators(void) {
  MPI_Comm half, twin, ring;
  MPI_Request request;
  int sum, source, target, wraps = 1;
  MPI_Comm_split(everyone, rank % 2, -rank, &half);
  MPI_Allreduce(&rank, &sum, 1, MPI_INT, MPI_MIN, half);
  EXPECT(sum == rank % 2);
  MPI_Comm_dup(everyone, &twin);
  MPI_Isend(&size, 1, MPI_INT, next, 0, twin, &request);
  MPI_Sendrecv(&rank, 1, MPI_INT, next, 0, &sum, 1, MPI_INT, MPI_ANY_SOURCE, 0, everyone,
               MPI_STATUS_IGNORE);
  EXPECT(sum == previous);
  MPI_Recv(&sum, 1, MPI_INT, previous, 0, twin, MPI_STATUS_IGNORE);
  MPI_Wait(&request, MPI_STATUS_IGNORE);
  MPI_Cart_create(everyone, 1, &size, &wraps, 0, &ring);
  MPI_Cart_shift(ring, 0, 1, &source, &target);
  EXPECT(source == previous && target == next);
  MPI_Allreduce(&rank, &sum, 1, MPI_INT, MPI_SUM, MPI_COMM_SELF);
  EXPECT(sum == rank);
  MPI_Comm_free(&half);
  MPI_Comm_free(&twin);
  MPI_Comm_free(&ring);
}

static void windows(void) {
  MPI_Win window;
  int *cells, got, one = 1;
  MPI_Win_allocate(2 * sizeof(int), sizeof(int), MPI_INFO_NULL, everyone, &cells, &window);
  cells[0] = cells[1] = 0;
  MPI_Win_fence(0, window);
  MPI_Put(&rank, 1, MPI_INT, next, 1, 1, MPI_INT, window);
  MPI_Accumulate(&one, 1, MPI_INT, 0, 0, 1, MPI_INT, MPI_SUM, window);
  MPI_Win_fence(MPI_MODE_NOSUCCEED, window);
  EXPECT(cells[1] == previous);
  MPI_Win_lock(MPI_LOCK_EXCLUSIVE, 0, 0, window);
  MPI_Fetch_and_op(&one, &got, MPI_INT, 0, 0, MPI_SUM, window);
  MPI_Win_unlock(0, window);
  MPI_Allreduce(MPI_IN_PLACE, &got, 1, MPI_INT, MPI_MAX, everyone);
  EXPECT(got == 2 * size - 1);
  MPI_Win_free(&window);
}

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(everyone, &rank);
  MPI_Comm_size(everyone, &size);
  next = (rank + 1) % size;
  previous = (rank + size - 1) % size;
  srand(rank);
  point_to_point();
  for (int n = 1; n <= LARGE; n += LARGE - 1) {
    moving(n, n % size);
    reducing(n, n % size);
  }
  communicators();
  windows();
  MPI_Allreduce((int[]){rand() % 1000}, b, 1, MPI_INT, MPI_SUM, everyone);
  if (rank == 0) printf("%d ranks agree, and drew %d\n", size, b[0]);
  return MPI_Finalize();
}
/* NOLINTEND(readability-isolate-declaration, readability-non-const-parameter) */
