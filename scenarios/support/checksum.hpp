#pragma once

#include <cstdint>

#include "algorithms/support/packing.hpp"

namespace parpath {

/// The CRC-32 of some bytes that follow those that gave `so_far`.
std::uint32_t crc_of(Bytes bytes, std::uint32_t so_far = 0);

}  // namespace parpath
