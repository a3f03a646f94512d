// A program's memory, as the simulator looks at it.
#pragma once

#include <xxhash.h>

#include <cstdint>

#include "algorithms/support/packing.hpp"
#include "algorithms/support/random.hpp"

namespace parpath {

/// MPI reckons with addresses as numbers, and its handles are numbers that look like pointers.
template <class Pointer>
Pointer pointer_from(std::uintptr_t number) {
  return reinterpret_cast<Pointer>(number);  // NOLINT(performance-no-int-to-ptr)
}

inline std::uint64_t hashed(std::uint64_t so_far, Bytes memory) {
  return scramble(so_far) + XXH3_64bits(memory.data(), memory.size());
}

}  // namespace parpath
