// Loops that poll in vain, and that end all the same, by what they do besides. Each prints how many
// rounds it took. No message ever comes.
#include <fcntl.h>
#include <mpi.h>
#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <memory>
#include <string>
#include <vector>

namespace {

constexpr int rounds = 20000;

bool has_message() {
  int flag = 0;
  MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &flag, MPI_STATUS_IGNORE);
  return flag != 0;
}

#ifdef __clang__
#define UNCOUNTED __attribute__((noinline, no_sanitize("coverage")))
#else
#define UNCOUNTED __attribute__((noinline, no_sanitize_coverage))
#endif

// The compiler must not count this, or the count would show in what the loop compares.
UNCOUNTED bool counts_to_end(volatile int* count) {
  *count = *count + 1;
  return *count == rounds;
}

long count_in(volatile int* count) {
  while (!has_message() && !counts_to_end(count)) {
  }
  return *count;
}

std::FILE* file_of_zeros(long bytes) {
  std::FILE* file = std::tmpfile();
  if (ftruncate(fileno(file), bytes) != 0) std::abort();
  return file;
}

std::array<int, 100000> large_global;

const std::map<std::string, long (*)()> loops{
    {"heap", [] { return count_in(&std::vector<int>(300000)[123456]); }},
    {"global", [] { return count_in(&large_global[large_global.size() / 2]); }},
    {"mapping",
     [] {
       return count_in(static_cast<int*>(
           mmap(nullptr, 4096, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)));
     }},
    {"read",
     [] {
       const int file = fileno(file_of_zeros(rounds));
       for (char byte = 0; !has_message() && read(file, &byte, 1) == 1;) {
       }
       return lseek(file, 0, SEEK_CUR);
     }},
    {"fread",
     [] {
       std::FILE* file = file_of_zeros(4096L * rounds);
       for (std::vector<char> block(4096);
            !has_message() && std::fread(block.data(), 4096, 1, file) == 1;) {
       }
       return std::ftell(file) / 4096;
     }},
    {"clock",
     [] {
       const auto is_late = []() UNCOUNTED { return MPI_Wtime() > 0.1; };
       while (!has_message() && !is_late()) {
       }
       return long{rounds};
     }},
    // This one never ends. It calls libraries, but none that could tell it anything new.
    {"stuck",
     [] {
       for (const std::vector<char> large(1 << 24); !has_message();) usleep(large.size() % 7);
       return 0L;
     }},
};

}  // namespace

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  std::printf("%ld\n", loops.at(argv[1])());
  return MPI_Finalize();
}
