// The compiler calls these at each basic block and each comparison of the user's program.
// This file is linked into C programs too, so it uses no C++ library.
#include "sim/program/meter/linked/meter.hpp"

#include <unistd.h>

#include <array>
#include <bit>
#include <cerrno>
#include <cstdio>

extern "C" {

extern void* __dso_handle;
void __cxa_finalize(void*);

extern char __bss_start;
extern char __ehdr_start;
[[gnu::visibility("default")]] extern parpath::Meter parpath_meter_1;
int program_main(int, char**, char**) __asm__("main");
[[gnu::visibility("default")]] parpath::Startup parpath_startup_2{program_main, 0};

/// With this the file, a shared library, can also be started as a program.
[[gnu::section(".interp"), gnu::used]] const char parpath_loader[] =  // NOLINT(*-avoid-c-arrays)
    PARPATH_LOADER;
}

namespace {

constexpr std::uint64_t odd_mixer = 0x9e3779b97f4a7c15;
parpath::Meter& meter = parpath_meter_1;

/// Expects the block that last followed the same ten, until that has been wrong twice in a row.
class BranchPredictor {
 public:
  bool expected(std::uint32_t block) {
    std::uint32_t& guess = guesses_[history_ * odd_mixer >> (64 - index_bits)];
    history_ = history_ << 6 ^ (block * odd_mixer >> 52);
    const std::uint32_t doubted = block << 1;
    if ((guess & ~1U) == doubted) {
      guess |= 1;
      return true;
    }
    guess = (guess & 1) != 0 ? guess & ~1U : doubted;
    return false;
  }

 private:
  static constexpr int index_bits = 14;

  std::uint64_t history_ = 0;
  std::array<std::uint32_t, 1 << index_bits> guesses_{};
} predictor;

static_assert(sizeof predictor == parpath::predictor_bytes);

void note_compared(std::uint64_t a, std::uint64_t b) {
  meter.path = std::rotl(meter.path, 7) + a * odd_mixer + b;
}

int start_mpi() {
  if (meter.initialise_mpi != nullptr) return meter.initialise_mpi();
  std::fprintf(stderr, "%s was built by parpath cc. Run it with: parpath exec -- %s\n",
               program_invocation_short_name, program_invocation_name);
  _exit(2);
}

}  // namespace

parpath::Meter parpath_meter_1{0,
                               0,
                               0,
                               0,
                               nullptr,
                               nullptr,
                               [] { __cxa_finalize(__dso_handle); },
                               false,
                               &__dso_handle,
                               &__bss_start,
                               &predictor};

#define PARPATH_COMPARISON(suffix, Operand)                            \
  void __sanitizer_cov_trace_cmp##suffix(Operand a, Operand b) {       \
    note_compared(a, b);                                               \
  }                                                                    \
  void __sanitizer_cov_trace_const_cmp##suffix(Operand a, Operand b) { \
    note_compared(a, b);                                               \
  }

extern "C" {

void __sanitizer_cov_trace_pc() {
  // From the start of the file, so that neither its place in memory nor the size of this code
  // matters.
  const auto block =
      static_cast<std::uint32_t>(reinterpret_cast<std::uintptr_t>(__builtin_return_address(0)) -
                                 reinterpret_cast<std::uintptr_t>(&__ehdr_start));
  meter.path = std::rotl(meter.path, 7) + block * odd_mixer;
  if (!meter.is_predictor_paused && !predictor.expected(block)) ++meter.mispredictions;
  if (++meter.blocks == meter.alarm_at) meter.on_alarm();
}

PARPATH_COMPARISON(1, std::uint8_t)
PARPATH_COMPARISON(2, std::uint16_t)
PARPATH_COMPARISON(4, std::uint32_t)
PARPATH_COMPARISON(8, std::uint64_t)

void __sanitizer_cov_trace_cmpf(float a, float b) {
  note_compared(std::bit_cast<std::uint32_t>(a), std::bit_cast<std::uint32_t>(b));
}

void __sanitizer_cov_trace_cmpd(double a, double b) {
  note_compared(std::bit_cast<std::uint64_t>(a), std::bit_cast<std::uint64_t>(b));
}

void __sanitizer_cov_trace_switch(std::uint64_t value, void* /*cases*/) {
  note_compared(value, 0);
}

int MPI_Init(int* /*argc*/, char*** /*argv*/) {
  return start_mpi();
}

int MPI_Init_thread(int* /*argc*/, char*** /*argv*/, int required, int* provided) {
  constexpr int funneled = 1;
  *provided = parpath_startup_2.thread_level = required < funneled ? required : funneled;
  return start_mpi();
}
}
