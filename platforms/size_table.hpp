#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "platforms/alterations.hpp"

namespace parpath {

/// A figure that depends on a message's size, in SMPI's notation "SIZE:FIXED[:PER_BYTE];...".
/// A row applies to messages larger than its size.
class SizeTable {
 public:
  /// Empty if the text is not such a table, or holds a negative figure.
  static std::optional<SizeTable> parse(std::string_view text);

  /// As SMPI reads smpi/os, smpi/ois and smpi/or: the first row serves the smallest sizes too.
  double overhead_s(std::size_t bytes) const;

  /// As SMPI reads smpi/lat-factor: it is 1 below the first row.
  double factor(std::size_t bytes) const;

  SizeTable changed(Change change) const;

  /// Of latency factors: for links that are slower by so many times their latency, with the same
  /// added to a message of every size.
  SizeTable with_added_latency(double times) const;

  std::string text() const;

  /// No message of any size has less.
  double least_overhead_s() const;
  double least_factor() const;

 private:
  struct Row {
    std::size_t above_bytes;
    double fixed;
    double per_byte;
  };

  const Row* row_for(std::size_t bytes) const;

  std::vector<Row> rows_;
};

}  // namespace parpath
