#pragma once

#include <cstdint>
#include <filesystem>

#include "algorithms/support/packing.hpp"
#include "sim/program/meter/linked/meter.hpp"
#include "sim/protocol/program.hpp"

namespace parpath {

/// One rank's copy of the program in memory, with its own globals.
class LoadedProgram {
 public:
  /// This runs the program's static constructors.
  explicit LoadedProgram(const std::filesystem::path& file);

  Meter& meter() const { return *meter_; }
  int call_main(int argc, char** argv) const;

  /// Those that have a value in the source, and those that begin as zeros.
  std::pair<Bytes, Bytes> globals() const;

  /// Of the instruction before `return_address`; 0 if that is not in the program.
  CodePlace place_of(const void* return_address) const {
    const std::uintptr_t offset = reinterpret_cast<std::uintptr_t>(return_address) - start_;
    return offset < size_ ? offset - 1 : 0;
  }

 private:
  Meter* meter_;
  int (*main_)(int, char**, char**);
  std::uintptr_t start_;
  std::uintptr_t size_;
};

}  // namespace parpath
