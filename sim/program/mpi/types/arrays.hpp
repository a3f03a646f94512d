// The datatypes that select a part of an array of several dimensions.
#pragma once

#include "sim/program/mpi/types/datatype.hpp"

namespace parpath {

/// The indices that are taken along one dimension: blocks of `block`, from `first`, each `period`
/// after the last, until the dimension ends.
struct AxisShare {
  static AxisShare of_range(int size, int count, int first);

  /// What the rank at `place` among `ranks` gets of a distributed array.
  static AxisShare dealt(int size, int distribution, int block, int ranks, int place);

  MPI_Count size;
  MPI_Count first;
  MPI_Count block;
  MPI_Count period;
};

/// Its extent is that of the whole array. `order` is MPI_ORDER_C or MPI_ORDER_FORTRAN.
TypePointer part_of_array(std::vector<AxisShare> axes, int order, TypePointer item);

}  // namespace parpath
