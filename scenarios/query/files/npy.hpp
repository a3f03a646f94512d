#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <string>
#include <vector>

namespace parpath {

/// Of an array of doubles, in version 1.0 of NumPy's format, which pads it to a multiple of 64
/// bytes.
inline std::string npy_header(const std::vector<std::uint64_t>& shape) {
  constexpr std::size_t padded_bytes = 128;
  std::string header("\x93NUMPY\x01\x00", 8);
  header += {static_cast<char>(padded_bytes - 10), '\0'};
  header += fmt::format("{{'descr': '<f8', 'fortran_order': False, 'shape': ({}{}), }}",
                        fmt::join(shape, ", "), shape.size() == 1 ? "," : "");
  header.resize(padded_bytes - 1, ' ');
  return header + '\n';
}

}  // namespace parpath
