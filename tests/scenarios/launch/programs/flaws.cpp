// `flaws NAME` breaks one rule of MPI on three ranks, and `flaws NAME mended` does the same
// rightly. Comments mark the two calls that are to be named.
#include <mpi.h>

#include <array>
#include <map>
#include <memory>
#include <string>
#include <vector>

// clang-format off
namespace {

int rank;
bool is_flawed;
int word = 1;
MPI_Request request = MPI_REQUEST_NULL;

void finish() {
  MPI_Wait(&request, MPI_STATUS_IGNORE);  // changed-send 2, changed-receive 2, changed-sum 2
}

void receive(int count = 1) {
  std::vector<int> room(count);
  MPI_Recv(room.data(), count, MPI_INT, 0, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);  // wrong-type 2
}

void send() {
  MPI_Send(&word, 1, MPI_INT, 1, 0, MPI_COMM_WORLD);
}

void changed_send() {
  if (rank == 1) receive(5000);
  std::vector<int> data(5000);
  if (rank != 0) return;
  MPI_Isend(data.data(), 5000, MPI_INT, 1, 0, MPI_COMM_WORLD, &request);  // changed-send 1
  if (!is_flawed) finish();
  data[4321] = 1;
  finish();
}

void changed_receive() {
  if (rank == 0) send();
  if (rank != 1) return;
  MPI_Probe(0, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  MPI_Irecv(&word, 1, MPI_INT, 0, 0, MPI_COMM_WORLD, &request);  // changed-receive 1
  if (!is_flawed) finish();
  ++word;
  finish();
}

void changed_sum() {
  int sum = 0;
  MPI_Iallreduce(&word, &sum, 1, MPI_INT, MPI_SUM, MPI_COMM_WORLD, &request);  // changed-sum 1
  if (!is_flawed) finish();
  ++word;
  finish();
}

void freed_send() {
  if (rank == 1) receive(100000);
  if (rank != 0) return;
  int* data = new int[100000]();
  MPI_Isend(data, 100000, MPI_INT, 1, 0, MPI_COMM_WORLD, &request);  // freed-send 1
  if (!is_flawed) finish();
  delete[] data;  // freed-send 2
  finish();
}

// A freed request's buffer may be used again once the receiver has answered.
void forgotten_send() {
  if (rank == 1) receive();
  if (rank == 0) {
    MPI_Isend(&word, 1, MPI_INT, 1, 0, MPI_COMM_WORLD, &request);  // forgotten-send 1
    MPI_Request_free(&request);
    word += is_flawed ? 1 : 0;
  }
  MPI_Barrier(MPI_COMM_WORLD);  // forgotten-send 2
  ++word;
}

void shared_room() {
  std::array<int, 3> room{};
  std::array<MPI_Request, 2> both{};
  MPI_Irecv(room.data(), 2, MPI_INT, rank, 0, MPI_COMM_WORLD, both.data());  // shared-room 1
  MPI_Irecv(&room[is_flawed ? 1 : 2], 1, MPI_INT, rank, 0, MPI_COMM_WORLD, &both[1]);  // shared-room 2
  for (int i = 0; i < 2; ++i) MPI_Send(&word, 1, MPI_INT, rank, 0, MPI_COMM_WORLD);
  MPI_Waitall(2, both.data(), MPI_STATUSES_IGNORE);
}

void both_ways() {
  int other = 0;
  MPI_Sendrecv(&word, 1, MPI_INT, rank, 0, is_flawed ? &word : &other, 1, MPI_INT, rank, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);  // both-ways 1, both-ways 2
}

void uneven_shares() {
  std::array data{1, 2, 3};
  const std::array counts = is_flawed && rank == 2 ? std::array{2, 0, 1} : std::array{1, 1, 1};
  MPI_Reduce_scatter(MPI_IN_PLACE, data.data(), counts.data(), MPI_INT, MPI_SUM, MPI_COMM_WORLD);  // shares 1, shares 2
}

void left_request() {
  MPI_Ibarrier(MPI_COMM_WORLD, &request);  // left-request 1
  if (!is_flawed) finish();
}

void wrong_type() {
  const std::array<float, 2> data{};
  MPI_Datatype pair = MPI_DATATYPE_NULL;
  MPI_Type_contiguous(2, is_flawed ? MPI_FLOAT : MPI_INT32_T, &pair);
  MPI_Type_commit(&pair);
  if (rank == 0) MPI_Send(data.data(), 1, pair, 1, 0, MPI_COMM_WORLD);  // wrong-type 1
  if (rank == 1) receive(3);
  MPI_Type_free(&pair);
}

void reduce(int root, MPI_Op op, MPI_Datatype type) {
  int result = 0;
  if (rank == 0) {
    MPI_Reduce(&word, &result, 1, MPI_INT, MPI_SUM, 0, MPI_COMM_WORLD);  // root 1, operation 1, sum-type 1
  } else {
    MPI_Reduce(&word, &result, 1, type, op, root, MPI_COMM_WORLD);  // root 2, operation 2, sum-type 2
  }
}

void swapped_collectives() {
  if (rank == 0 || !is_flawed) MPI_Bcast(&word, 1, MPI_INT, 0, MPI_COMM_WORLD);  // order 1
  MPI_Barrier(MPI_COMM_WORLD);                                                   // order 2
  if (rank != 0 && is_flawed) MPI_Bcast(&word, 1, MPI_INT, 0, MPI_COMM_WORLD);
}

// Each of the two messages fits alone, and a real MPI mostly sends the first in time.
void small_pool() {
  static std::vector<char> pool((is_flawed ? 1 : 2) * (sizeof word + MPI_BSEND_OVERHEAD));
  MPI_Buffer_attach(pool.data(), static_cast<int>(pool.size()));  // small-pool 1
  for (int i = 0; i < 2; ++i) {
    if (rank == 0) MPI_Bsend(&word, 1, MPI_INT, 1, 0, MPI_COMM_WORLD);  // small-pool 2
    if (rank == 1) receive();
  }
}

void ready_too_soon() {
  if (!is_flawed && rank != 1) MPI_Barrier(MPI_COMM_WORLD);
  if (rank == 0) MPI_Rsend(&word, 1, MPI_INT, 1, 0, MPI_COMM_WORLD);  // ready 1
  if (is_flawed) MPI_Barrier(MPI_COMM_WORLD);
  if (rank == 1) MPI_Irecv(&word, 1, MPI_INT, 0, 0, MPI_COMM_WORLD, &request);  // ready 2
  if (!is_flawed && rank == 1) MPI_Barrier(MPI_COMM_WORLD);
  finish();
}

struct Cells {
  Cells() {
    MPI_Win_create(cells.data(), sizeof cells, sizeof(int), MPI_INFO_NULL, MPI_COMM_WORLD, &window);
  }
  ~Cells() { MPI_Win_free(&window); }  // unfenced 2

  void put(int cell) const {
    MPI_Put(&rank, 1, MPI_INT, 1, cell, 1, MPI_INT, window);  // no-epoch 2, conflict 1, unfenced 1, overwritten 1
  }

  void fence(int assertions = 0) const {
    MPI_Win_fence(assertions, window);  // no-epoch 1, overwritten 2
  }

  std::array<int, 2> cells{};
  MPI_Win window = MPI_WIN_NULL;
};

void no_epoch() {
  const Cells cells;
  cells.fence(is_flawed ? MPI_MODE_NOSUCCEED : 0);
  if (rank == 0) cells.put(0);
  cells.fence();
}

void conflict() {
  const Cells cells;
  cells.fence();
  if (rank == 0) cells.put(0);
  if (rank == 2)
    MPI_Get(&word, 1, MPI_INT, 1, is_flawed ? 0 : 1, 1, MPI_INT, cells.window);  // conflict 2
  cells.fence();
}

void unfenced() {
  const Cells cells;
  cells.fence();
  if (rank == 0) cells.put(0);
  if (!is_flawed) cells.fence();
}

void overwritten() {
  Cells cells;
  cells.fence();
  if (rank == 0) cells.put(0);
  MPI_Barrier(MPI_COMM_WORLD);
  cells.cells[is_flawed ? 0 : 1] = 9;
  cells.fence();
}

const std::map<std::string, void (*)()> flaws{
    {"changed-send", changed_send},
    {"changed-receive", changed_receive},
    {"changed-sum", changed_sum},
    {"freed-send", freed_send},
    {"forgotten-send", forgotten_send},
    {"shared-room", shared_room},
    {"both-ways", both_ways},
    {"shares", uneven_shares},
    {"left-request", left_request},
    {"wrong-type", wrong_type},
    {"root", [] { reduce(is_flawed ? 1 : 0, MPI_SUM, MPI_INT); }},
    {"operation", [] { reduce(0, is_flawed ? MPI_MAX : MPI_SUM, MPI_INT); }},
    {"sum-type", [] { reduce(0, MPI_SUM, is_flawed ? MPI_FLOAT : MPI_INT); }},
    {"order", swapped_collectives},
    {"small-pool", small_pool},
    {"ready", ready_too_soon},
    {"no-epoch", no_epoch},
    {"conflict", conflict},
    {"unfenced", unfenced},
    {"overwritten", overwritten},
    {"leak",
     [] {
       MPI_Comm copy = MPI_COMM_NULL;
       MPI_Comm_dup(MPI_COMM_WORLD, &copy);  // leak 1
     }},
};

}  // namespace

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  is_flawed = argc == 2;
  flaws.at(argv[1])();
  return MPI_Finalize();  // left-request 2
}
// clang-format on
