#pragma once

#include <filesystem>
#include <utility>
#include <vector>

#include "algorithms/support/packing.hpp"

namespace parpath {

/// A rank's line to the program that started it, for results too large to keep and for the user's
/// wish to stop. It is no way to reach another rank, and costs no simulated time.
class Outlet {
 public:
  /// One that discards all, and is never told to stop.
  Outlet() = default;
  Outlet(std::filesystem::path output, std::filesystem::path stop_sign);

  void write(Bytes bytes);
  void flush();

  /// It asks the file system, so not in an inner loop.
  bool is_told_to_stop() const { return !stop_sign_.empty() && exists(stop_sign_); }

 private:
  void append_to_file(Bytes bytes);

  std::filesystem::path output_;
  std::filesystem::path stop_sign_;
  std::vector<std::byte> buffer_;
  bool has_written_ = false;
};

}  // namespace parpath
