/* Shortest paths on a grid, by an asynchronous search over MPI. It has a flaw in how it ends, which
 * docs/programs.md finds and fixes.
 *
 *   search SIDE    prints the sum of the distances from one corner of a SIDE x SIDE grid
 */
#include <limits.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>

enum { TAG_UPDATE, TAG_TOKEN, TAG_STOP };

typedef struct {
  long node, distance;
} Update;

/* It goes round the ranks to ask whether all are out of work. */
typedef struct {
  long is_black; /* some rank has had work since the token last passed it */
  long balance;  /* updates sent, less updates received */
} Token;

static int rank, rank_count;
static long side, *distances;

/* The nodes that are waiting to be scanned, in a ring. */
static long *queue, queue_start, queue_length;
static char* is_queued;

static long balance;
static int is_black = 1, has_token, has_stopped;
static Token token = {1, 0};

/* Each rank owns a band of rows. */
static int owner(long node) {
  return (int)(node / side * rank_count / side);
}

static long weight(long from, long to) {
  return 1 + (from * 7919 + to * 104729) % 97;
}

static void offer(long node, long distance) {
  if (distance >= distances[node]) return;
  distances[node] = distance;
  if (owner(node) != rank) {
    const Update update = {node, distance};
    MPI_Bsend(&update, 2, MPI_LONG, owner(node), TAG_UPDATE, MPI_COMM_WORLD);
    ++balance;
  } else if (!is_queued[node]) {
    is_queued[node] = 1;
    queue[(queue_start + queue_length++) % (side * side)] = node;
  }
}

static void scan_next_node(void) {
  const long node = queue[queue_start];
  const long row = node / side;
  const long column = node % side;
  queue_start = (queue_start + 1) % (side * side);
  --queue_length;
  is_queued[node] = 0;
  if (row > 0) offer(node - side, distances[node] + weight(node, node - side));
  if (row < side - 1) offer(node + side, distances[node] + weight(node, node + side));
  if (column > 0) offer(node - 1, distances[node] + weight(node, node - 1));
  if (column < side - 1) offer(node + 1, distances[node] + weight(node, node + 1));
}

static void receive(const MPI_Status* found) {
  long words[2];
  MPI_Recv(words, 2, MPI_LONG, found->MPI_SOURCE, found->MPI_TAG, MPI_COMM_WORLD,
           MPI_STATUS_IGNORE);
  if (found->MPI_TAG == TAG_UPDATE) {
    --balance;
    is_black = 1;
    offer(words[0], words[1]);
  } else if (found->MPI_TAG == TAG_TOKEN) {
    token = (Token){words[0], words[1]};
    has_token = 1;
  } else {
    has_stopped = 1;
  }
}

/* Called by a rank that is out of work. Rank 0 starts each round, and judges the last. */
static void pass_token(void) {
  token.is_black |= is_black;
  token.balance += balance;
  is_black = has_token = 0;
  if (rank == 0 && !token.is_black) {
    for (int other = 1; other < rank_count; ++other)
      MPI_Bsend(NULL, 0, MPI_LONG, other, TAG_STOP, MPI_COMM_WORLD);
    has_stopped = 1;
    return;
  }
  if (rank == 0) token = (Token){0, 0};
  MPI_Bsend(&token, 2, MPI_LONG, (rank + 1) % rank_count, TAG_TOKEN, MPI_COMM_WORLD);
}

static void search(void) {
  has_token = rank == 0;
  if (rank == owner(side * side - 1)) offer(side * side - 1, 0);
  while (!has_stopped) {
    int has_message;
    MPI_Status status;
    MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &has_message, &status);
    if (has_message) {
      receive(&status);
    } else if (queue_length > 0) {
      scan_next_node();
    } else if (has_token) {
      pass_token();
    }
  }
}

int main(int argc, char** argv) {
  enum { BUFFER_BYTES = 1 << 26 };
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &rank_count);
  MPI_Buffer_attach(malloc(BUFFER_BYTES), BUFFER_BYTES);
  side = argc > 1 ? atol(argv[1]) : 20;
  distances = malloc(side * side * sizeof *distances);
  queue = malloc(side * side * sizeof *queue);
  is_queued = calloc(side * side, 1);
  for (long node = 0; node < side * side; ++node) distances[node] = INT_MAX;

  search();

  long own_sum = 0;
  long sum = 0;
  for (long node = 0; node < side * side; ++node)
    own_sum += owner(node) == rank ? distances[node] : 0;
  MPI_Reduce(&own_sum, &sum, 1, MPI_LONG, MPI_SUM, 0, MPI_COMM_WORLD);
  if (rank == 0) printf("sum %ld\n", sum);
  MPI_Finalize();
  return 0;
}
