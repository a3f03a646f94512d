#pragma once

#include <mpi.h>

#include <vector>

#include "algorithms/support/packing.hpp"

namespace parpath {

/// Items laid end to end, as they travel.
using Buffer = std::vector<std::byte>;

/// Items in the program's memory. SMPI knows what a datatype means.
class TypedBuffer {
 public:
  TypedBuffer(const void* start, int count, MPI_Datatype type);

  int count() const { return count_; }
  std::size_t item_bytes() const { return layout_->size; }
  std::size_t bytes() const { return count_ * item_bytes(); }
  bool is_in_place() const { return start_ == MPI_IN_PLACE; }

  /// Other items of the same type, counted from this one's first.
  TypedBuffer items(std::ptrdiff_t first, int count) const;

  Buffer pack() const;

  /// There may be fewer items than fit, but not more.
  void unpack(Bytes packed_items) const;

  /// right = left op right, for packed items of this type.
  void combine(MPI_Op op, Bytes left, std::span<std::byte> right) const;

 private:
  struct Layout {
    std::size_t size;
    MPI_Aint lower_bound;
    MPI_Aint extent;
    bool is_plain;  ///< packed items look as they do in memory
  };

  static const Layout& layout_of(MPI_Datatype type);

  std::byte* start_;
  int count_;
  MPI_Datatype type_;
  const Layout* layout_;
};

}  // namespace parpath
