// Cartesian topologies. Ranks keep their order, as they do in Open MPI and MPICH.
#include <fmt/format.h>

#include "sim/program/mpi/calls/topology_calls.hpp"

namespace parpath {
namespace {

const CartesianTopology& grid_of(const CommObject& object) {
  return topology_of<CartesianTopology>(object, "Cartesian");
}

CartesianTopology grid_from(int count, const int* sizes, const int* wraps) {
  if (count < 0) fail(MPI_ERR_DIMS, "there are {} dimensions", count);
  CartesianTopology grid{copy_of(sizes, count), copy_of(wraps, count)};
  for (int& flag : grid.wraps) flag = as_flag(flag != 0);
  return grid;
}

}  // namespace
}  // namespace parpath

using namespace parpath;

int MPI_Dims_create(int rank_count, int count, int* dimensions) {
  return local_call(PARPATH_CALLER, [&] {
    if (rank_count < 1 || count < 0)
      fail(MPI_ERR_DIMS, "{} ranks are to fill {} dimensions", rank_count, count);
    const std::span<int> sizes = array_of(dimensions, count);
    const auto open_count = static_cast<int>(std::ranges::count(sizes, 0));
    int rest = rank_count;
    for (const int size : sizes)
      rest = size < 0 || rest % std::max(size, 1) != 0 ? 0 : rest / std::max(size, 1);
    if (rest == 0 || (open_count == 0 && rest != 1))
      fail(MPI_ERR_DIMS, "{} ranks do not fill dimensions of {}", rank_count,
           fmt::join(sizes, " x "));
    for (const int factor : balanced_factors(rest, open_count))
      *std::ranges::find(sizes, 0) = factor;
  });
}

int MPI_Cart_create(MPI_Comm comm, int count, const int* sizes, const int* wraps, int /*reorders*/,
                    MPI_Comm* made) {
  return timed_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    const CartesianTopology grid = grid_from(count, sizes, wraps);
    argument(made) = create_with_topology(object, grid.rank_count(), grid);
  });
}

int MPI_Cart_map(MPI_Comm comm, int count, const int* sizes, const int* wraps, int* rank) {
  return local_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    argument(rank) = rank_among_first(object, grid_from(count, sizes, wraps).rank_count());
  });
}

int MPI_Cart_sub(MPI_Comm comm, const int* is_kept, MPI_Comm* made) {
  return timed_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    const CartesianTopology& grid = grid_of(object);
    std::vector<int> corner = grid.coordinates_of(object.comm.rank);
    CartesianTopology part;
    for (std::size_t i = 0; i < corner.size(); ++i) {
      if (array_of(is_kept, static_cast<int>(corner.size()))[i] == 0) continue;
      part.sizes.push_back(grid.sizes[i]);
      part.wraps.push_back(grid.wraps[i]);
      corner[i] = 0;
    }
    // As MPICH does, the first MPI gave a grid of no dimensions to one rank only.
    if (is_first_mpi() && part.sizes.empty())
      return void(argument(made) = create_with_topology(object, 1, part));
    const CommPointer child = split_by_colour(object, grid.rank_at(corner), object.comm.rank);
    child->topology = part;
    argument(made) = handle_for(child);
  });
}

int MPI_Cartdim_get(MPI_Comm comm, int* count) {
  return local_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    argument(count) = static_cast<int>(grid_of(object).sizes.size());
  });
}

int MPI_Cart_get(MPI_Comm comm, int room, int* sizes, int* wraps, int* coordinates) {
  return local_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    const CartesianTopology& grid = grid_of(object);
    write_array(grid.sizes, sizes, room);
    write_array(grid.wraps, wraps, room);
    write_array(grid.coordinates_of(object.comm.rank), coordinates, room);
  });
}

int MPI_Cart_rank(MPI_Comm comm, const int* coordinates, int* rank) {
  return local_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    const CartesianTopology& grid = grid_of(object);
    const auto place = array_of(coordinates, static_cast<int>(grid.sizes.size()));
    argument(rank) = grid.rank_at(place);
    if (*rank == MPI_PROC_NULL)
      fail(MPI_ERR_ARG, "({}) is outside the grid", fmt::join(place, ", "));
  });
}

int MPI_Cart_coords(MPI_Comm comm, int rank, int room, int* coordinates) {
  return local_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    write_array(grid_of(object).coordinates_of(object.comm.checked(rank)), coordinates, room);
  });
}

int MPI_Cart_shift(MPI_Comm comm, int dimension, int by, int* source, int* destination) {
  return local_call(PARPATH_CALLER, comm, [&](CommObject& object) {
    argument(source) = grid_of(object).shifted(object.comm.rank, dimension, -by);
    argument(destination) = grid_of(object).shifted(object.comm.rank, dimension, by);
  });
}
