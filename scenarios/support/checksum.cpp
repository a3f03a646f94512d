#include "scenarios/support/checksum.hpp"

#include <zlib.h>

namespace parpath {

std::uint32_t crc_of(Bytes bytes, std::uint32_t so_far) {
  if (bytes.empty()) return so_far;
  return crc32_z(so_far, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

}  // namespace parpath
