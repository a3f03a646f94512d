#pragma once

#include <optional>
#include <vector>

#include "algorithms/support/packing.hpp"

namespace parpath {

/// The memory that one rank's program has from malloc and its kin, directly or through a library.
/// All ranks and the simulator use one heap, so the allocator's functions are wrapped.
class ProgramHeap {
 public:
  const std::vector<Bytes>& blocks() const { return blocks_; }
  std::size_t bytes() const { return bytes_; }

  /// Of the block that begins there, if one does.
  static std::optional<std::size_t> size_of_block(const void* start);

  /// Memory from mmap is not among the blocks, as it may be unmapped or protected in parts.
  bool has_mappings() const { return mapping_count_ > 0; }

  /// Whether the host has refused a request, of any rank or of the simulator, that a machine could
  /// have granted.
  static bool has_run_out();

  // For the wrappers. `return_address` is that of the call which gives the memory back.
  static void on_allocated(const void* start, std::size_t size);
  static void on_freed(const void* start, const void* return_address);
  static void on_mapped(int count);

 private:
  std::vector<Bytes> blocks_;
  std::size_t bytes_ = 0;
  int mapping_count_ = 0;
};

}  // namespace parpath
