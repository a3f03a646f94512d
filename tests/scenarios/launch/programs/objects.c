/* Checks topologies, intercommunicators, windows, files, error handlers and attributes, on 4 ranks
   or more of one node. It passes under any right MPI. Its argument names a file to make. */
/* NOLINTBEGIN(readability-isolate-declaration, readability-non-const-parameter) */
#include <mpi.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXPECT(holds) \
  if (!(holds)) fprintf(stderr, "rank %d, line %d\n", rank, __LINE__), MPI_Abort(MPI_COMM_WORLD, 1)
#define WORLD MPI_COMM_WORLD

enum { MOST_RANKS = 32 };

static int rank, size, next, previous;

struct Update {
  double distance;
  int node;
};

static void keep_nearer(void* from, void* into, int* count, MPI_Datatype* type) {
  (void)type;
  for (int i = 0; i < *count; ++i) {
    struct Update *a = (struct Update*)from + i, *b = (struct Update*)into + i;
    if (a->distance < b->distance) *b = *a;
  }
}

static void updates(void) {
  struct Update own[3], best[3];
  MPI_Aint places[] = {offsetof(struct Update, distance), offsetof(struct Update, node)};
  MPI_Datatype type, members[] = {MPI_DOUBLE, MPI_INT};
  MPI_Op op;
  MPI_Type_create_struct(2, (int[]){1, 1}, places, members, &type);
  MPI_Type_commit(&type);
  MPI_Op_create(keep_nearer, 1, &op);
  for (int i = 0; i < 3; ++i) own[i] = (struct Update){abs(rank - i) + 0.5, rank};
  MPI_Allreduce(own, best, 3, type, op, WORLD);
  EXPECT(best[2].node == 2 && best[2].distance == 0.5);
  MPI_Allreduce(MPI_IN_PLACE, own, 3, MPI_DOUBLE_INT, MPI_MINLOC, WORLD);
  EXPECT(own[1].node == 1 && own[2].node == 2);
  MPI_Type_free(&type);
  MPI_Op_free(&op);

  int words[2] = {rank, -1};
  MPI_Get_address(&words[0], &places[0]);
  MPI_Type_create_hindexed_block(1, 1, places, MPI_INT, &type);
  MPI_Type_commit(&type);
  MPI_Sendrecv(MPI_BOTTOM, 1, type, next, 0, &words[1], 1, MPI_INT, previous, 0, WORLD,
               MPI_STATUS_IGNORE);
  MPI_Type_free(&type);
  EXPECT(words[1] == previous && type == MPI_DATATYPE_NULL && op == MPI_OP_NULL);
}

static void topologies(void) {
  MPI_Comm comm;
  MPI_Request request;
  int sizes[3] = {0, 2, 0}, got[4] = {-1, -1, -1, -1}, sources, targets, is_weighted, weight;
  MPI_Dims_create(70, 3, sizes);
  EXPECT(sizes[0] == 7 && sizes[1] == 2 && sizes[2] == 5);

  MPI_Cart_create(WORLD, 2, (int[]){size, 1}, (int[]){1, 0}, 0, &comm);
  const int sent[4] = {10 * rank, 10 * rank + 1, 0, 0};
  MPI_Ineighbor_alltoall(sent, 1, MPI_INT, got, 1, MPI_INT, comm, &request);
  MPI_Wait(&request, MPI_STATUS_IGNORE);
  EXPECT(got[0] == 10 * previous + 1 && got[1] == 10 * next && got[2] == -1);
  MPI_Comm_free(&comm);

  /* Each rank names the arc that leaves the next. */
  MPI_Dist_graph_create(WORLD, 1, &next, (int[]){1}, (int[]){(next + 1) % size}, &next,
                        MPI_INFO_NULL, 0, &comm);
  MPI_Dist_graph_neighbors_count(comm, &sources, &targets, &is_weighted);
  MPI_Dist_graph_neighbors(comm, 1, &got[0], &weight, 1, &got[1], &got[2]);
  EXPECT(sources == 1 && targets == 1 && is_weighted && got[0] == previous && got[1] == next);
  MPI_Neighbor_allgatherv(&rank, 1, MPI_INT, got, (int[]){1}, (int[]){3}, MPI_INT, comm);
  EXPECT(weight == previous && got[3] == previous);
  MPI_Comm_free(&comm);

  MPI_Graph_create(WORLD, 3, (int[]){2, 3, 4}, (int[]){1, 2, 0, 0}, 0, &comm);
  EXPECT((comm == MPI_COMM_NULL) == (rank > 2));
  if (rank > 2) return;
  MPI_Neighbor_allgather(&rank, 1, MPI_INT, got, 1, MPI_INT, comm);
  EXPECT(rank == 0 ? got[0] == 1 && got[1] == 2 : got[0] == 0);
  MPI_Comm_free(&comm);
}

static void two_groups(void) {
  MPI_Comm side, inter, merged;
  int others, place, sum, all[MOST_RANKS];
  const int is_odd = rank % 2;
  MPI_Comm_split(WORLD, is_odd, 0, &side);
  MPI_Intercomm_create(side, 0, WORLD, 1 - is_odd, 5, &inter);
  MPI_Comm_remote_size(inter, &others);
  EXPECT(others == (size + is_odd) / 2);
  MPI_Allreduce(&rank, &sum, 1, MPI_INT, MPI_SUM, inter);
  MPI_Allgather(&rank, 1, MPI_INT, all, 1, MPI_INT, inter);
  EXPECT(sum == others * (others - is_odd) && all[1] == 3 - is_odd);
  const int own_root = rank == 2 ? MPI_ROOT : MPI_PROC_NULL;
  place = rank;
  MPI_Bcast(&place, 1, MPI_INT, is_odd ? 1 : own_root, inter);
  EXPECT(place == (is_odd ? 2 : rank));
  MPI_Intercomm_merge(inter, !is_odd, &merged);
  MPI_Comm_rank(merged, &place);
  EXPECT(place == rank / 2 + (is_odd ? 0 : others));
  MPI_Comm_free(&merged);
  MPI_Comm_free(&inter);
  MPI_Comm_free(&side);
}

static void windows(void) {
  MPI_Win window;
  MPI_Group all, before, after;
  MPI_Request request;
  MPI_Aint address, theirs;
  int *own, *other, unit, cell = rank, got = -1;
  MPI_Win_allocate_shared(sizeof(int), sizeof(int), MPI_INFO_NULL, WORLD, &own, &window);
  MPI_Win_shared_query(window, next, &theirs, &unit, &other);
  MPI_Win_get_group(window, &all);
  MPI_Group_incl(all, 1, &previous, &before);
  MPI_Group_incl(all, 1, &next, &after);
  MPI_Win_post(before, 0, window);
  MPI_Win_start(after, 0, window);
  MPI_Put(&rank, 1, MPI_INT, next, 0, 1, MPI_INT, window);
  MPI_Win_complete(window);
  MPI_Win_wait(window);
  MPI_Win_fence(0, window);
  EXPECT(*own == previous && *other == rank);
  MPI_Win_free(&window);
  MPI_Group_free(&all), MPI_Group_free(&before), MPI_Group_free(&after);

  MPI_Win_create_dynamic(MPI_INFO_NULL, WORLD, &window);
  MPI_Win_attach(window, &cell, sizeof cell);
  MPI_Get_address(&cell, &address);
  MPI_Sendrecv(&address, 1, MPI_AINT, previous, 0, &theirs, 1, MPI_AINT, next, 0, WORLD,
               MPI_STATUS_IGNORE);
  MPI_Win_lock_all(0, window);
  MPI_Rget(&got, 1, MPI_INT, next, theirs, 1, MPI_INT, window, &request);
  MPI_Wait(&request, MPI_STATUS_IGNORE);
  EXPECT(got == next);
  MPI_Win_unlock_all(window);
  MPI_Barrier(WORLD);
  MPI_Win_detach(window, &cell);
  MPI_Win_free(&window);
}

static void files(const char* name) {
  MPI_File file;
  MPI_Datatype column, every_row;
  MPI_Status status;
  MPI_Offset offset;
  int all[3 * MOST_RANKS + 1], count, error_class;
  MPI_Error_class(MPI_File_open(WORLD, name, MPI_MODE_RDONLY, MPI_INFO_NULL, &file), &error_class);
  EXPECT(error_class == MPI_ERR_NO_SUCH_FILE);
  MPI_Barrier(WORLD);
  MPI_File_open(WORLD, name, MPI_MODE_CREATE | MPI_MODE_RDWR | MPI_MODE_DELETE_ON_CLOSE,
                MPI_INFO_NULL, &file);
  MPI_Type_create_resized(MPI_INT, 0, size * (MPI_Aint)sizeof(int), &column);
  MPI_Type_contiguous(2, column, &every_row);
  MPI_Type_commit(&every_row);
  MPI_File_set_view(file, rank * (MPI_Offset)sizeof(int), MPI_INT, every_row, "native",
                    MPI_INFO_NULL);
  MPI_File_write_all(file, (int[]){rank, size + rank}, 2, MPI_INT, &status);
  MPI_File_get_byte_offset(file, 1, &offset);
  EXPECT(offset == (size + rank) * (MPI_Offset)sizeof(int));
  MPI_File_sync(file);

  MPI_File_set_view(file, 0, MPI_INT, MPI_INT, "native", MPI_INFO_NULL);
  MPI_File_seek_shared(file, 2L * size, MPI_SEEK_SET);
  MPI_File_write_ordered(file, (int[]){2 * size + rank}, 1, MPI_INT, &status);
  MPI_File_sync(file), MPI_Barrier(WORLD), MPI_File_sync(file);
  MPI_File_read_at(file, 0, all, 3 * size + 1, MPI_INT, &status);
  MPI_Get_count(&status, MPI_INT, &count);
  EXPECT(count == 3 * size);
  for (int i = 0; i < count; ++i) EXPECT(all[i] == i);
  MPI_File_close(&file);
  MPI_Type_free(&column), MPI_Type_free(&every_row);
}

static int last_error, deleted;

static void note_error(MPI_Comm* comm, int* code, ...) {
  (void)comm;
  MPI_Error_class(*code, &last_error);
}

static int note_deletion(MPI_Comm comm, int key, void* value, void* state) {
  (void)comm, (void)key, (void)state;
  deleted += *(int*)value;
  return MPI_SUCCESS;
}

static void handlers_and_attributes(void) {
  MPI_Comm comm, copy;
  MPI_Errhandler handler;
  MPI_Request requests[2];
  MPI_Status statuses[2];
  int key, one = 1, pair[2] = {0, 0}, room, level, error_class;
  MPI_Comm_dup(WORLD, &comm);
  MPI_Comm_create_errhandler(note_error, &handler);
  MPI_Comm_set_errhandler(comm, handler);
  MPI_Errhandler_free(&handler);
  EXPECT(MPI_Send(&one, 1, MPI_INT, size, 0, comm) != MPI_SUCCESS && last_error == MPI_ERR_RANK);
  /* A collective that is rejected does not count as this rank's next. */
  if (rank == 1) MPI_Bcast(&one, -1, MPI_INT, 0, comm);

  MPI_Comm_create_keyval(MPI_COMM_DUP_FN, note_deletion, &key, NULL);
  MPI_Comm_set_attr(comm, key, &one);
  MPI_Comm_idup(comm, &copy, &requests[0]);
  MPI_Wait(&requests[0], MPI_STATUS_IGNORE);
  MPI_Comm_free_keyval(&key);
  MPI_Isend(pair, 2, MPI_INT, next, 0, copy, &requests[0]);
  MPI_Irecv(&room, 1, MPI_INT, previous, 0, copy, &requests[1]);
  MPI_Wait(&requests[0], MPI_STATUS_IGNORE);
  MPI_Error_class(MPI_Waitsome(2, requests, &level, pair, statuses), &error_class);
  EXPECT(error_class == MPI_ERR_IN_STATUS && statuses[0].MPI_ERROR == MPI_ERR_TRUNCATE);
  MPI_Comm_free(&copy);

  /* A request outlives its communicator. */
  MPI_Irecv(&room, 1, MPI_INT, previous, 0, comm, &requests[0]);
  MPI_Ssend_init(&rank, 1, MPI_INT, next, 0, comm, &requests[1]);
  MPI_Comm_free(&comm);
  MPI_Start(&requests[1]);
  statuses[0].MPI_ERROR = 77;
  MPI_Wait(&requests[0], &statuses[0]);
  MPI_Wait(&requests[1], MPI_STATUS_IGNORE);
  MPI_Request_free(&requests[1]);
  MPI_Query_thread(&level);
  EXPECT(room == previous && statuses[0].MPI_ERROR == 77 && deleted == 2 &&
         level == MPI_THREAD_FUNNELED);
}

static int note_type_deletion(MPI_Datatype type, int key, void* value, void* state) {
  (void)type;
  return note_deletion(MPI_COMM_NULL, key, value, state);
}

static int print_at_the_end(MPI_Comm comm, int key, void* value, void* state) {
  (void)key, (void)value, (void)state;
  MPI_Barrier(WORLD);
  if (rank == 0 && comm == MPI_COMM_SELF) printf("%d ranks agree\n", size);
  return MPI_SUCCESS;
}

static void last_callbacks(void) {
  MPI_Datatype copy;
  int key, error_class;
  deleted = 0;
  MPI_Type_create_keyval(MPI_TYPE_DUP_FN, note_type_deletion, &key, NULL);
  MPI_Type_set_attr(MPI_INT, key, &size);
  MPI_Type_dup(MPI_INT, &copy);
  MPI_Type_free(&copy);
  MPI_Type_delete_attr(MPI_INT, key);
  MPI_Comm_set_errhandler(WORLD, MPI_ERRORS_RETURN);
  MPI_Error_class(MPI_Bcast(&key, 1, copy, 0, WORLD), &error_class);
  EXPECT(deleted == 2 * size && error_class == MPI_ERR_TYPE);
  MPI_Comm_create_keyval(MPI_COMM_NULL_COPY_FN, print_at_the_end, &key, NULL);
  MPI_Comm_set_attr(MPI_COMM_SELF, key, NULL);
}

int main(int argc, char** argv) {
  int level;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &level);
  MPI_Comm_rank(WORLD, &rank);
  MPI_Comm_size(WORLD, &size);
  next = (rank + 1) % size;
  previous = (rank + size - 1) % size;
  updates();
  topologies();
  two_groups();
  windows();
  files(argv[1]);
  handlers_and_attributes();
  last_callbacks();
  return MPI_Finalize();
}
/* NOLINTEND(readability-isolate-declaration, readability-non-const-parameter) */
