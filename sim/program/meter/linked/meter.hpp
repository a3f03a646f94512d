// What `parpath cc` links into a program, and the simulator reads. Each rank loads its own copy of
// the program, and so has its own Meter.
#pragma once

#include <cstdint>

namespace parpath {

/// A built program is a stored file. A change to Meter needs a new name, beside this one.
constexpr const char* meter_symbol = "parpath_meter_1";

/// Only programs with our own <mpi.h> have a Startup.
constexpr const char* startup_symbol = "parpath_startup_2";

struct Startup {
  int (*main)(int, char**, char**);  ///< whose symbol may be hidden
  int thread_level;                  ///< that MPI_Init_thread gave
};

constexpr unsigned predictor_bytes = 65544;

struct Meter {
  std::uint64_t blocks;          ///< basic blocks entered: straight runs of code between branches
  std::uint64_t mispredictions;  ///< those that a branch predictor did not expect
  std::uint64_t path;            ///< a hash of the blocks, and of the values that they compared
  std::uint64_t alarm_at;        ///< a count of blocks
  void (*on_alarm)();
  int (*initialise_mpi)();
  void (*run_exit_handlers)();
  bool is_predictor_paused;

  // The program's own globals end where these begin, as this library is linked last.
  const void* data_start;
  const void* bss_start;
  const void* predictor;
};

}  // namespace parpath
