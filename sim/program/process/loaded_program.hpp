#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>

#include "algorithms/support/packing.hpp"
#include "sim/program/meter/linked/meter.hpp"
#include "sim/program/process/library_calls.hpp"
#include "sim/protocol/program.hpp"

namespace parpath {

/// One rank's copy of the program in memory, with its own globals.
class LoadedProgram {
 public:
  /// None of its code runs yet. `part` is its place among the job's programs.
  LoadedProgram(std::filesystem::path file, std::size_t part);

  Meter& meter() const { return *meter_; }

  /// Its static constructors, and then main.
  int run(int argc, char** argv) const;

  /// Null in a program that has SimGrid's <mpi.h> in it.
  const Startup* startup() const { return startup_; }

  /// Those that have a value in the source, and those that begin as zeros.
  std::pair<Bytes, Bytes> globals() const;

  /// The same, with those of all that is linked in, and without the counts of its work.
  std::array<Bytes, 3> all_variables() const;

  const LibraryCalls& library_calls();

  /// Of the instruction before `return_address`; 0 if that is not in the program.
  CodePlace place_of(const void* return_address) const {
    const std::uintptr_t offset = reinterpret_cast<std::uintptr_t>(return_address) - start_;
    return offset < size_ ? place_in_part(offset - 1, part_) : 0;
  }

 private:
  std::filesystem::path file_;
  std::size_t part_;
  link_map* loaded_ = nullptr;
  Meter* meter_;
  const Startup* startup_;
  int (*main_)(int, char**, char**);
  std::uintptr_t start_;
  std::uintptr_t size_;
  std::optional<LibraryCalls> library_calls_;
};

}  // namespace parpath
