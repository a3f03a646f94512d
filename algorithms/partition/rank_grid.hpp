#pragma once

#include "algorithms/support/ids.hpp"

namespace parpath {

/// The ranks as rows and columns over the map, with rank 0 in the south-west.
struct RankGrid {
  Rank rows = 1;
  Rank columns = 1;

  /// The squarest grid of exactly `count` ranks, with no fewer rows than columns.
  static RankGrid of(Rank count) {
    Rank columns = 1;
    for (Rank divisor = 2; divisor * divisor <= count; ++divisor) {
      if (count % divisor == 0) columns = divisor;
    }
    return {count / columns, columns};
  }

  Rank count() const { return rows * columns; }
};

}  // namespace parpath
