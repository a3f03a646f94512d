// MPI's own datatypes, and what its own operations do to each.
#pragma once

#include <string_view>

#include "sim/program/mpi/types/datatype.hpp"

namespace parpath {

/// In the order of their handles in <mpi.h>.
enum class Reducer : std::uint8_t {
  own,  ///< the program's
  max,
  min,
  sum,
  product,
  logical_and,
  logical_or,
  logical_xor,
  bit_and,
  bit_or,
  bit_xor,
  max_location,
  min_location,
  replace,
  no_op
};

struct Predefined {
  /// right = left op right, for `count` packed items. False if the operation is not for this type.
  using Combine = bool (*)(Reducer, const std::byte* left, std::byte* right, std::size_t count);

  /// The first MPI sent a pair, such as MPI_DOUBLE_INT, with its padding.
  static std::span<const Predefined> all(bool has_padded_pairs = false);

  MPI_Datatype handle;
  std::string_view name;
  Combine combine;
  TypePointer type{};
};

}  // namespace parpath
