// Programs that 8f41f84 built have SimGrid's <mpi.h> in them. Its numbers are those of ours, but
// its predefined handles are addresses in SimGrid's library. Mend nothing in this folder.
#pragma once

#include <mpi.h>

#include <cstdint>
#include <typeinfo>

namespace parpath::frozen {

constexpr MPI_Aint first_bottom = -111;

/// Stands for MPI_COMM_DUP_FN and its kin.
constexpr std::uintptr_t first_dup_function = 1;

/// No handle of ours is as large, and no address as small.
constexpr std::uintptr_t lowest_first_handle = std::uintptr_t{1} << 40;

/// Our number for the handle. One that is not known is given back.
std::uintptr_t number_of_first_handle(std::uintptr_t address);

/// The other way, for a handle of that type.
std::uintptr_t first_handle_of(const std::type_info& type, std::uintptr_t number);

}  // namespace parpath::frozen
