/* `datatypes SEED COUNT` builds random nested datatypes on two ranks. For each it prints the size
   and the bounds, and hashes of the bytes that packing, a message and a window move. Every right
   MPI prints the same. */
/* NOLINTBEGIN(readability-isolate-declaration) */
#include <mpi.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { HALF = 1 << 17, ITEMS = 3, MOST_BLOCKS = 4, ALIGNED = 16 };

static uint64_t state;
static int rank;
static _Alignas(ALIGNED) unsigned char source[2 * HALF], target[2 * HALF], packed[2 * HALF];

static int below(int limit) {
  state = state * 6364136223846793005U + 1442695040888963407U;
  return (int)((state >> 33) % limit);
}

static unsigned hash(const unsigned char* bytes, size_t count) {
  unsigned sum = 0;
  for (size_t i = 0; i < count; ++i) sum = 31 * sum + bytes[i];
  return sum;
}

static MPI_Aint extent_of(MPI_Datatype type) {
  MPI_Aint lower, extent;
  MPI_Type_get_extent(type, &lower, &extent);
  return extent;
}

static MPI_Datatype random_type(int depth, int is_all_int);

/* Its members lie in a random order, with gaps. Only the last may leave the struct's end unaligned.
 */
static MPI_Datatype random_struct(int depth, int is_all_int) {
  int lengths[MOST_BLOCKS];
  MPI_Aint places[MOST_BLOCKS], end = ALIGNED * (MPI_Aint)(below(5) - 2);
  MPI_Datatype members[MOST_BLOCKS], made;
  const int count = 1 + below(MOST_BLOCKS), first = below(count);
  for (int i = 0; i < count; ++i) {
    const int member = (first + i) % count;
    members[member] = random_type(depth - 1, is_all_int);
    lengths[member] = 1 + below(2);
    MPI_Aint lower, extent;
    MPI_Type_get_extent(members[member], &lower, &extent);
    places[member] = end - lower;
    end += (lengths[member] * extent / ALIGNED + 1 + below(2)) * ALIGNED;
  }
  MPI_Type_create_struct(count, lengths, places, members, &made);
  return made;
}

static MPI_Datatype random_array(MPI_Datatype old) {
  int sizes[2], counts[2], firsts[2], ways[2], blocks[2], grid[2];
  MPI_Datatype made;
  for (int i = 0; i < 2; ++i) {
    sizes[i] = 2 + below(4);
    counts[i] = 1 + below(sizes[i]);
    firsts[i] = below(sizes[i] - counts[i] + 1);
    ways[i] = below(2) ? MPI_DISTRIBUTE_BLOCK : MPI_DISTRIBUTE_CYCLIC;
    blocks[i] = MPI_DISTRIBUTE_DFLT_DARG;
    grid[i] = 1 + below(2);
  }
  const int order = below(2) ? MPI_ORDER_C : MPI_ORDER_FORTRAN, ranks = grid[0] * grid[1];
  if (below(2)) {
    MPI_Type_create_subarray(2, sizes, counts, firsts, order, old, &made);
  } else {
    MPI_Type_create_darray(ranks, below(ranks), 2, sizes, ways, blocks, grid, order, old, &made);
  }
  return made;
}

static MPI_Datatype random_type(int depth, int is_all_int) {
  const MPI_Datatype basic[] = {MPI_CHAR, MPI_SHORT,      MPI_INT,       MPI_DOUBLE,
                                MPI_LONG, MPI_DOUBLE_INT, MPI_SHORT_INT, MPI_C_DOUBLE_COMPLEX};
  if (depth == 0) return is_all_int ? MPI_INT : basic[below(8)];
  const int kind = below(11);
  if (kind >= 9) return random_struct(depth, is_all_int);

  MPI_Datatype old = random_type(depth - 1, is_all_int), made;
  const int count = 1 + below(3), length = 1 + below(3), sign = below(4) == 0 ? -1 : 1;
  const MPI_Aint step = (length * extent_of(old) / ALIGNED + 1) * ALIGNED;
  int lengths[MOST_BLOCKS], places[MOST_BLOCKS];
  MPI_Aint offsets[MOST_BLOCKS], lower, extent;
  for (int i = 0, first = below(count); i < count; ++i) {
    lengths[i] = i == 0 ? length : below(length + 1);
    places[i] = ((first + i) % count - 1) * (length + 1);
    offsets[i] = ((first + i) % count - 1) * step;
  }
  MPI_Type_get_extent(old, &lower, &extent);
  if (kind == 0) MPI_Type_contiguous(count, old, &made);
  if (kind == 1) MPI_Type_vector(count, length, sign * (length + 1 + below(2)), old, &made);
  if (kind == 2) MPI_Type_create_hvector(count, length, sign * step, old, &made);
  if (kind == 3) MPI_Type_indexed(count, lengths, places, old, &made);
  if (kind == 4) MPI_Type_create_hindexed(count, lengths, offsets, old, &made);
  if (kind == 5) MPI_Type_create_indexed_block(count, length, places, old, &made);
  if (kind == 6) MPI_Type_create_hindexed_block(count, length, offsets, old, &made);
  if (kind == 7) MPI_Type_create_resized(old, lower - ALIGNED, extent + 2L * ALIGNED, &made);
  if (kind == 8) made = random_array(old);
  return made;
}

static void print_hash_of_target(const char* name) {
  if (rank == 0) printf(" %s %x", name, hash(target, sizeof target));
  memset(target, 1, sizeof target);
}

/* Items do where a member's set bounds hide the other members. No window may be written so. */
static int overlaps_itself(MPI_Datatype type, int size) {
  int position = 0, written = 0;
  memset(packed, 0, sizeof packed);
  MPI_Unpack(packed, sizeof packed, &position, target + HALF, ITEMS, type, MPI_COMM_WORLD);
  for (size_t i = 0; i < sizeof target; ++i) written += target[i] == 0;
  memset(target, 1, sizeof target);
  return written < ITEMS * size;
}

/* Rank 0 prints what rank 1 has sent it. */
static void try_type(MPI_Datatype type, int is_all_int, MPI_Win window) {
  MPI_Aint lower, extent, true_lower, true_extent;
  MPI_Status status;
  int size, position = 0, elements = 0;
  MPI_Type_commit(&type);
  MPI_Type_size(type, &size);
  MPI_Type_get_extent(type, &lower, &extent);
  MPI_Type_get_true_extent(type, &true_lower, &true_extent);
  if (rank == 0)
    printf("%d in %ld+%ld, data %ld+%ld", size, lower, extent, true_lower, true_extent);
  if (labs(true_lower) + true_extent + ITEMS * extent > HALF) return;

  MPI_Pack(source + HALF, ITEMS, type, packed, sizeof packed, &position, MPI_COMM_WORLD);
  if (rank == 0) printf(" packed %x", hash(packed, position));
  if (rank == 1) MPI_Send(source + HALF, ITEMS - 1, type, 0, 0, MPI_COMM_WORLD);
  if (rank == 0) MPI_Recv(target + HALF, ITEMS, type, 1, 0, MPI_COMM_WORLD, &status);
  if (rank == 0) MPI_Get_count(&status, type, &elements);
  if (rank == 0) printf(" count %d", elements);
  print_hash_of_target("sent");
  MPI_Bcast(rank == 1 ? source + HALF : target + HALF, ITEMS, type, 1, MPI_COMM_WORLD);
  print_hash_of_target("broadcast");

  if (overlaps_itself(type, size)) return;
  MPI_Win_fence(0, window);
  if (rank == 1 && is_all_int) {
    MPI_Accumulate(source, ITEMS * size / 4, MPI_INT, 0, HALF, ITEMS, type, MPI_BXOR, window);
  } else if (rank == 1) {
    MPI_Put(source + HALF, ITEMS, type, 0, HALF, ITEMS, type, window);
  }
  MPI_Win_fence(0, window);
  print_hash_of_target("window");
}

int main(int argc, char** argv) {
  MPI_Win window;
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  state = strtoul(argv[1], NULL, 10);
  for (size_t i = 0; i < sizeof source; ++i) source[i] = (unsigned char)below(256);
  MPI_Win_create(target, sizeof target, 1, MPI_INFO_NULL, MPI_COMM_WORLD, &window);
  for (int i = 0; i < atoi(argv[2]); ++i) {
    try_type(random_type(1 + i % 3, i % 4 == 0), i % 4 == 0, window);
    if (rank == 0) printf("\n");
  }
  MPI_Win_free(&window);
  return MPI_Finalize();
}
/* NOLINTEND(readability-isolate-declaration) */
