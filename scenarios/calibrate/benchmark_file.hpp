#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <vector>

#include "platforms/curve.hpp"

namespace parpath {

enum class Benchmark { latency, bandwidth, allreduce, alltoall, message_rate };

constexpr std::array<std::string_view, 5> benchmark_names{"latency", "bandwidth", "allreduce",
                                                          "alltoall", "message rate"};

constexpr std::string_view name_of(Benchmark benchmark) {
  return benchmark_names[static_cast<std::size_t>(benchmark)];
}

/// One table of a benchmark's output, in seconds for each message or collective.
struct BenchmarkTable {
  Benchmark benchmark;
  Curve times;
  std::filesystem::path file;
  std::vector<std::string> notes;  ///< of what was left out or chosen
};

/// Reads what the OSU Micro-Benchmarks or the Intel MPI Benchmarks printed, perhaps several of them
/// into one job's log. Tables of other benchmarks are passed over.
std::vector<BenchmarkTable> read_benchmarks(const std::filesystem::path& path);

}  // namespace parpath
