#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>

namespace parpath {

/// The kernels' graph and the reference round an arc's length differently.
constexpr double verify_tolerance = 1e-9;

inline bool costs_agree(double a, double b) {
  return a == b || std::abs(a - b) <= verify_tolerance * std::min(std::abs(a), std::abs(b));
}

struct Verification {
  /// The first is kept.
  void fail(const std::string& cause) {
    if (!fault) fault = cause;
  }

  std::uint64_t costs_checked = 0;
  std::uint64_t paths_checked = 0;
  std::optional<std::string> fault;
};

}  // namespace parpath
