#include "algorithms/support/packing.hpp"

namespace parpath {

void Packer::append(Bytes more) {
  static constexpr std::array<std::byte, packed_alignment> zeros{};
  const Bytes padding = Bytes(zeros).first(packed_size(more.size()) - more.size());
  if (sink_) {
    sink_(more);
    sink_(padding);
    return;
  }
  bytes_.insert(bytes_.end(), more.begin(), more.end());
  bytes_.resize(packed_size(bytes_.size()));
}

}  // namespace parpath
