#pragma once

#include <optional>
#include <vector>

#include "scenarios/support/json.hpp"

namespace parpath {

/// The error bar of a query's time: its median and range over repeated runs.
struct Spread {
  static Spread of(std::vector<double> seconds);
  static Spread of_one(double seconds) { return {1, seconds, seconds, seconds}; }

  /// A difference is real only if the ranges do not meet.
  bool is_surely_below(const Spread& other) const { return high_s < other.low_s; }

  Json json() const {
    return {{"runs", runs}, {"median_s", median_s}, {"low_s", low_s}, {"high_s", high_s}};
  }

  /// "3.1 ms (2.9 ms to 3.4 ms)".
  std::string text() const;

  std::size_t runs;
  double median_s;
  double low_s;
  double high_s;
};

class Simulator;
struct Request;

/// Makes `request` again under `count` slight variations. Those that fail are left out, with a
/// note. The range also spans the time that it took undisturbed.
std::optional<Spread> repeat(Simulator& simulator, Request request, double undisturbed_s,
                             std::uint32_t count, std::vector<std::string>& notes);

}  // namespace parpath
