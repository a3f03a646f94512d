#include "sim/program/mpi/types/arrays.hpp"

#include <algorithm>

#include "sim/program/mpi/errors.hpp"

namespace parpath {

AxisShare AxisShare::of_range(int size, int count, int first) {
  if (size < 1 || count < 0 || first < 0 || first > size - count)
    fail(MPI_ERR_ARG, "{} items from index {} do not fit a dimension of {}", count, first, size);
  return {size, first, count, size};
}

AxisShare AxisShare::dealt(int size, int distribution, int block, int ranks, int place) {
  if (distribution == MPI_DISTRIBUTE_NONE) return of_range(size, size, 0);
  const bool is_cyclic = distribution == MPI_DISTRIBUTE_CYCLIC;
  if (!is_cyclic && distribution != MPI_DISTRIBUTE_BLOCK)
    fail(MPI_ERR_ARG, "there is no distribution {}", distribution);
  if (block == MPI_DISTRIBUTE_DFLT_DARG) block = is_cyclic ? 1 : (size - 1) / ranks + 1;
  const MPI_Count period = MPI_Count{block} * ranks;
  if (size < 1 || block < 1 || (!is_cyclic && period < size))
    fail(MPI_ERR_ARG, "{} blocks of {} cannot share a dimension of {}", ranks, block, size);
  return {size, std::min<MPI_Count>(size, MPI_Count{block} * place), block, period};
}

TypePointer part_of_array(std::vector<AxisShare> axes, int order, TypePointer item) {
  if (order != MPI_ORDER_C && order != MPI_ORDER_FORTRAN)
    fail(MPI_ERR_ARG, "there is no order {}", order);
  if (order == MPI_ORDER_C) std::ranges::reverse(axes);
  for (const auto& [size, first, block, period] : axes) {
    const MPI_Aint step = item->extent();
    const MPI_Count whole = (size - first) / period;
    const MPI_Count last = first + whole * period;
    const auto bytes = [step](MPI_Count items) { return static_cast<MPI_Aint>(items * step); };
    const Datatype taken = Datatype::of({{bytes(first), block, item, whole, bytes(period)},
                                         {bytes(last), std::min(block, size - last), item}});
    item = shared(Datatype::resized(shared(taken), 0, bytes(size)));
  }
  return item;
}

}  // namespace parpath
