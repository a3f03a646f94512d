// `benchmark KIND BYTES...` times messages as the OSU Micro-Benchmarks do, for parpath to run in
// the simulator. For each size it prints the seconds that one message or one collective takes.
#include <mpi.h>

#include <cstdio>
#include <cstdlib>
#include <map>
#include <string>
#include <vector>

#include "platforms/cluster.hpp"

namespace {

int own_rank;
int rank_count;
char* outgoing;
char* incoming;

void round_trip(int bytes) {
  for (int sender = 0; sender < 2; ++sender) {
    if (own_rank == sender) MPI_Send(outgoing, bytes, MPI_BYTE, 1 - sender, 0, MPI_COMM_WORLD);
    if (own_rank != sender)
      MPI_Recv(incoming, bytes, MPI_BYTE, sender, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  }
}

void window(int bytes) {
  std::vector<MPI_Request> requests(parpath::bandwidth_window);
  for (MPI_Request& request : requests) {
    if (own_rank == 0) MPI_Isend(outgoing, bytes, MPI_BYTE, 1, 0, MPI_COMM_WORLD, &request);
    if (own_rank == 1) MPI_Irecv(incoming, bytes, MPI_BYTE, 0, 0, MPI_COMM_WORLD, &request);
  }
  MPI_Waitall(parpath::bandwidth_window, requests.data(), MPI_STATUSES_IGNORE);
  if (own_rank == 1) MPI_Send(outgoing, 4, MPI_BYTE, 0, 1, MPI_COMM_WORLD);
  if (own_rank == 0) MPI_Recv(incoming, 4, MPI_BYTE, 1, 1, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
}

void all_reduce(int bytes) {
  MPI_Allreduce(outgoing, incoming, bytes / 4, MPI_FLOAT, MPI_SUM, MPI_COMM_WORLD);
}

void all_to_all(int bytes) {
  MPI_Alltoall(outgoing, bytes, MPI_BYTE, incoming, bytes, MPI_BYTE, MPI_COMM_WORLD);
}

double time_of(void (*step)(int), int bytes) {
  const double start = MPI_Wtime();
  step(bytes);
  return MPI_Wtime() - start;
}

/// The mean over the ranks.
double time_collective(void (*step)(int), int bytes) {
  MPI_Barrier(MPI_COMM_WORLD);
  double seconds = time_of(step, bytes);
  MPI_Barrier(MPI_COMM_WORLD);
  MPI_Allreduce(MPI_IN_PLACE, &seconds, 1, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
  return seconds / rank_count;
}

const std::map<std::string, double (*)(int)> benchmarks{
    {"latency", [](int bytes) { return time_of(round_trip, bytes) / 2; }},
    {"bandwidth", [](int bytes) { return time_of(window, bytes) / parpath::bandwidth_window; }},
    {"allreduce", [](int bytes) { return time_collective(all_reduce, bytes); }},
    {"alltoall", [](int bytes) { return time_collective(all_to_all, bytes); }}};

}  // namespace

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &own_rank);
  MPI_Comm_size(MPI_COMM_WORLD, &rank_count);
  // Simulated ranks are in one address space, and the data mean nothing, so all use rank 0's zeros.
  const std::size_t most_bytes = std::strtoul(argv[argc - 1], nullptr, 10) * rank_count + 4;
  std::vector<char> memory(own_rank == 0 ? 2 * most_bytes : 0);
  outgoing = memory.data();
  MPI_Bcast(static_cast<void*>(&outgoing), sizeof outgoing, MPI_BYTE, 0, MPI_COMM_WORLD);
  incoming = outgoing + most_bytes;
  MPI_Barrier(MPI_COMM_WORLD);
  for (int i = 2; i < argc; ++i) {
    const double seconds = benchmarks.at(argv[1])(std::atoi(argv[i]));
    if (own_rank == 0) std::printf("%.9g\n", seconds);
  }
  return MPI_Finalize();
}
