/* What SimGrid's <mpi.h> left in a program, and the communicators that SMPI made, with their times.
 */
#include <mpi.h>
#include <stdio.h>

static int rank, ranks;

static void report(const char* phase, long value) {
  if (rank == 0) printf("%s %ld\n", phase, value);
}

static long sum_over(MPI_Comm comm) {
  long sum = rank;
  if (comm != MPI_COMM_NULL) MPI_Allreduce(MPI_IN_PLACE, &sum, 1, MPI_LONG, MPI_SUM, comm);
  return sum;
}

static void make_communicators(void) {
  MPI_Comm half, copy, grid, row, few;
  MPI_Group all, some, none;
  MPI_Comm_split(MPI_COMM_WORLD, rank % 2, -rank, &half);
  MPI_Comm_dup(half, &copy);
  MPI_Comm_split(copy, rank < 3, 0, &few);
  report("split", sum_over(copy) + 100 * sum_over(few));
  MPI_Cart_create(MPI_COMM_WORLD, 2, (int[]){2, ranks / 2}, (int[]){1, 0}, 0, &grid);
  if (grid != MPI_COMM_NULL) MPI_Cart_sub(grid, (int[]){0, 1}, &row);
  if (grid != MPI_COMM_NULL) report("row", sum_over(row));
  MPI_Comm_group(MPI_COMM_WORLD, &all);
  MPI_Group_incl(all, 3, (int[]){4, 0, 2}, &some);
  MPI_Comm_create(MPI_COMM_WORLD, some, &few);
  report("group", sum_over(few));
  MPI_Group_difference(some, all, &none);
  report("empty", none == MPI_GROUP_EMPTY);
  MPI_Comm_dup(MPI_COMM_SELF, &copy);
  report("self", sum_over(copy));
}

static void use_types(void) {
  struct {
    double distance;
    int node;
  } nearest[100];
  for (int i = 0; i < 100; ++i) nearest[i].distance = (rank + i) % ranks, nearest[i].node = rank;
  MPI_Allreduce(MPI_IN_PLACE, nearest, 100, MPI_DOUBLE_INT, MPI_MINLOC, MPI_COMM_WORLD);
  report("nearest", nearest[1].node);

  int rows[40] = {0}, integers[3];
  MPI_Datatype column, part;
  MPI_Type_vector(10, 1, 4, MPI_INT, &column);
  MPI_Type_commit(&column);
  MPI_Type_get_contents(column, 3, 0, 1, integers, NULL, &part);
  rows[36] = rank;
  MPI_Bcast(rows, 1, column, ranks - 1, MPI_COMM_WORLD);
  report("column", 10 * rows[36] + (part == MPI_INT));
}

/* The lowest ranks are the last to send. */
static void wait_for_any(void) {
  MPI_Request requests[64];
  MPI_Status status;
  int got[64], index, count;
  long sum = 0;
  for (volatile int i = 0; i < 20000 * (ranks - rank); i = i + 1) {
  }
  if (rank > 0) MPI_Send(&rank, 1, MPI_INT, 0, 0, MPI_COMM_WORLD);
  for (int i = 1; rank == 0 && i < ranks; ++i)
    MPI_Irecv(&got[i], 1, MPI_INT, i, 0, MPI_COMM_WORLD, &requests[i - 1]);
  for (int i = 1; rank == 0 && i < ranks; ++i) {
    MPI_Waitany(ranks - 1, requests, &index, &status);
    MPI_Get_count(&status, MPI_INT, &count);
    for (volatile int j = 0; j < 1000 * i * index; j = j + 1) {
    }
    sum += count * got[index + 1];
  }
  report("any", sum);
}

int main(int argc, char** argv) {
  int key, is_set, *value;
  MPI_Comm copy;
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  make_communicators();
  use_types();
  wait_for_any();
  MPI_Comm_create_keyval(MPI_COMM_DUP_FN, MPI_COMM_NULL_DELETE_FN, &key, NULL);
  MPI_Comm_set_attr(MPI_COMM_WORLD, key, &ranks);
  MPI_Comm_dup(MPI_COMM_WORLD, &copy);
  MPI_Comm_get_attr(copy, key, &value, &is_set);
  report("attribute", is_set ? *value : -1);
  MPI_Finalize();
  return 0;
}
