// What a rank shows of its program, for its polling loops to be judged by.
#include "sim/program/process/addresses.hpp"
#include "sim/program/run/execution.hpp"

namespace parpath {

// Of a large stack or a large set of globals, the two ends: arrays mostly lie between.
__attribute__((no_sanitize("address", "undefined"))) std::uint64_t Process::sampled_hash() const {
  constexpr std::size_t end_bytes = 8192;
  const auto [initialised, zeroed] = program_->globals();
  std::uint64_t hash = 0;
  for (const Bytes memory : {stack(), initialised, zeroed}) {
    for (std::size_t at = 0; at + sizeof hash <= memory.size(); at += sizeof hash) {
      if (at == end_bytes && memory.size() > 2 * end_bytes)
        at = (memory.size() - end_bytes) / sizeof hash * sizeof hash;
      std::uint64_t word = 0;
      __builtin_memcpy(&word, memory.data() + at, sizeof word);
      hash = std::rotl(hash, 5) + word;
    }
  }
  return hash;
}

// A loop that takes and frees memory reorders the blocks, so their hashes are added up.
std::uint64_t Process::whole_hash() const {
  std::uint64_t hash = hashed(0, stack());
  for (const Bytes memory : program_->all_variables()) hash = hashed(hash, memory);
  for (const Bytes block : heap.blocks()) hash += hashed(0, block);
  return hash;
}

std::uint64_t Process::memory_bytes() const {
  constexpr std::uint64_t line_bytes = 64;
  std::uint64_t bytes = stack().size() + heap.bytes() + line_bytes * heap.blocks().size();
  for (const Bytes memory : program_->all_variables()) bytes += memory.size();
  return bytes;
}

void Process::watch_surroundings() {
  program_->library_calls().start_watching();
}

bool Process::has_used_surroundings() {
  return heap.has_mappings() || program_->library_calls().has_called_any();
}

}  // namespace parpath
