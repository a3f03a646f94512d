// Small MPI programs, chosen by the first argument. A comment marks each line that a test looks
// for.
#include <mpi.h>

#include <chrono>
#include <csignal>
#include <cstdio>
#include <iostream>
#include <map>
#include <stdexcept>
#include <string>
#include <thread>
#include <vector>

namespace {

int rank;
int word;

void send_to(int to, int tag = 0) {
  MPI_Send(&rank, 1, MPI_INT, to, tag, MPI_COMM_WORLD);  // the send
}

int receive() {
  MPI_Recv(&word, 1, MPI_INT, MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);  // the receive
  return word;
}

bool has_message() {
  int flag = 0;
  MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &flag, MPI_STATUS_IGNORE);  // the poll
  return flag != 0;
}

void print_time() {
  std::printf("%.9f\n", MPI_Wtime());
}

void arrival_order() {
  std::vector<char> large(60000);
  MPI_Status status;
  if (rank == 1) MPI_Send(large.data(), 60000, MPI_CHAR, 0, 0, MPI_COMM_WORLD);
  if (rank == 2) std::this_thread::sleep_for(std::chrono::microseconds(200));
  if (rank == 2) send_to(0);
  for (int i = 0; rank == 0 && i < 2; ++i) {
    MPI_Recv(large.data(), 60000, MPI_CHAR, MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &status);
    std::cout << status.MPI_SOURCE;
  }
}

void wait_by(void (*wait)()) {
  if (rank == 1) std::this_thread::sleep_for(std::chrono::milliseconds(word));
  if (rank == 1) return send_to(0);
  wait();
  print_time();
  receive();
}

void poll_for_ever() {
  while (!has_message()) {
  }
}

const std::map<std::string, void (*)()> cases{
    {"order", arrival_order},
    {"iprobe", [] { wait_by(poll_for_ever); }},
    {"probe", [] { wait_by([] { MPI_Probe(1, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE); }); }},
    {"gives-up",
     [] {
       for (word = 0; word < 100000 && !has_message();) ++word;
       std::cout << word << '\n';
     }},
    {"sums",
     [] {
       static volatile double sum = 0;
       if (rank == 1) std::this_thread::sleep_for(std::chrono::milliseconds(20));
       if (rank == 1) return send_to(0);
       while (!has_message()) sum = sum + 1;
       std::cout << sum << ' ' << receive();
     }},
    {"quiet",
     [] {
       std::ios::sync_with_stdio(false);
       if (rank == 1 && std::freopen("/dev/null", "w", stdout) == nullptr) return;
       if (rank == 2) std::cout.rdbuf(nullptr);
       try {
         throw std::runtime_error(std::to_string(rank));
       } catch (...) {
         MPI_Barrier(MPI_COMM_WORLD);
         try {
           throw;
         } catch (const std::exception& own) {
           std::cout << own.what() << '\n';
         }
       }
     }},
    {"head-to-head", [] { send_to(1 - rank), receive(); }},
    {"spins", poll_for_ever},
    {"circles",
     [] {
       if (rank == 0) send_to(1);
       while (receive() >= 0) send_to(1 - rank);
     }},
    {"race",
     [] {
       if (rank == 2) std::this_thread::sleep_for(std::chrono::microseconds(100));
       if (rank > 0) return send_to(0);
       if (receive() == 2) throw std::runtime_error("out of turn");  // the throw
       receive();
     }},
    {"loses", [] { rank == 0 ? send_to(1, 5) : void(); }},
    {"null",
     [] {
       volatile int* volatile nowhere = nullptr;
       if (rank == 1) *nowhere = 1;  // NOLINT(*NullDereference) the fault
     }},
    {"no-such-rank", [] { send_to(9); }},
    {"port", [] { MPI_Close_port("none"); }},  // the port
    {"lone-broadcast",
     [] {
       if (rank == 0) MPI_Bcast(&word, 1, MPI_INT, 0, MPI_COMM_WORLD);  // the broadcast
       receive();
     }},
    {"prints",
     [] {
       for (int line = 0; line < word; ++line) std::printf("%99d\n", line);
     }},
    {"holds", [] { std::cout << std::vector<char>(std::size_t{1} << word).size(); }},
    {"killed", [] { std::raise(SIGKILL); }},
    {"any",
     [] {
       bool any = rank == 1;
       MPI_Allreduce(MPI_IN_PLACE, &any, 1, MPI_CXX_BOOL, MPI_LOR, MPI_COMM_WORLD);
       std::cout << any;
     }},
    {"threads", [] { std::thread([] {}).join(); }},
    {"lines",
     [] {
       std::cout << "rank ";
       MPI_Barrier(MPI_COMM_WORLD);
       std::printf("%d has %d\n", rank, word += rank);
     }},
    {"reads", [] { rank == 0 && std::cin >> word ? void(std::cout << 2 * word) : void(); }},
    {"works",
     [] {
       int size = 0;
       MPI_Comm_size(MPI_COMM_WORLD, &size);
       const auto start = std::chrono::steady_clock::now();
       for (volatile int i = 0; i < word / size;) i = i + 1;
       if (rank == 0) std::cout << (std::chrono::steady_clock::now() - start).count();
     }},
};

}  // namespace

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  if (argc > 2) word = std::stoi(argv[2]);
  cases.at(argv[1])();
  return MPI_Finalize();  // the end
}
