#include "sim/program/process/program_heap.hpp"

#include <dlfcn.h>
#include <malloc.h>
#include <sys/mman.h>

#include "sim/program/process/address_table.hpp"
#include "sim/program/process/crashes.hpp"
#include "sim/program/run/execution.hpp"

namespace parpath {
namespace {

struct BlockPlace {
  Process* owner;
  std::size_t index;
};

/// Never destroyed, as memory is freed until the very end.
AddressTable<BlockPlace>* block_places = nullptr;
bool is_keeping_books = false;  ///< which itself takes and frees memory
bool was_request_refused = false;

void note_refusal(std::size_t size) {
  constexpr std::size_t more_than_any_machine_has = std::size_t{1} << 46;
  was_request_refused = was_request_refused || (size > 0 && size < more_than_any_machine_has);
}

[[maybe_unused]] void* noted(void* start, std::size_t size) {
  ProgramHeap::on_allocated(start, size);
  return start;
}

void report_if_watched(Bytes memory, const char* function, const void* return_address) {
  Process* process = Process::in_program();
  if (process == nullptr || !BufferWatch::is_any_within(memory)) return;
  const CodePlace place = process->place_of(return_address);
  BufferWatch::on_freed(memory, {function, place != 0 ? place : innermost_place()});
}

}  // namespace

std::optional<std::size_t> ProgramHeap::size_of_block(const void* start) {
  const BlockPlace* place = block_places == nullptr ? nullptr : block_places->find(start);
  if (place == nullptr) return std::nullopt;
  return place->owner->heap.blocks_[place->index].size();
}

bool ProgramHeap::has_run_out() {
  return was_request_refused;
}

void ProgramHeap::on_allocated(const void* start, std::size_t size) {
  if (start == nullptr) return note_refusal(size);
  Process* process = Process::in_program();
  if (process == nullptr || std::exchange(is_keeping_books, true)) return;
  if (block_places == nullptr) block_places = new AddressTable<BlockPlace>;
  ProgramHeap& heap = process->heap;
  block_places->add(start, {process, heap.blocks_.size()});
  heap.blocks_.emplace_back(static_cast<const std::byte*>(start), size);
  heap.bytes_ += size;
  is_keeping_books = false;
}

void ProgramHeap::on_freed(const void* start, const void* return_address) {
  if (block_places == nullptr || start == nullptr || std::exchange(is_keeping_books, true)) return;
  if (const BlockPlace* found = block_places->find(start)) {
    const auto [owner, index] = *found;
    ProgramHeap& heap = owner->heap;
    const Bytes block = std::exchange(heap.blocks_[index], heap.blocks_.back());
    block_places->find(heap.blocks_.back().data())->index = index;
    block_places->remove(start);
    heap.blocks_.pop_back();
    heap.bytes_ -= block.size();
    report_if_watched(block, "free or delete", return_address);
  }
  is_keeping_books = false;
}

void ProgramHeap::on_mapped(int count) {
  if (Process* process = Process::in_program())
    process->heap.mapping_count_ = std::max(0, process->heap.mapping_count_ + count);
}

}  // namespace parpath

using namespace parpath;

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
extern "C" {

#ifdef PARPATH_HAS_ADDRESS_SANITIZER
// It has an allocator of its own, which calls these.
void __sanitizer_malloc_hook(const void* start, std::size_t size) {
  ProgramHeap::on_allocated(start, size);
}

void __sanitizer_free_hook(const void* start) {
  ProgramHeap::on_freed(start, nullptr);
}
#else
void* __libc_malloc(std::size_t);
void* __libc_calloc(std::size_t, std::size_t);
void* __libc_realloc(void*, std::size_t);
void* __libc_memalign(std::size_t, std::size_t);
void __libc_free(void*);

void* malloc(std::size_t size) noexcept {
  return noted(__libc_malloc(size), size);
}

void* calloc(std::size_t count, std::size_t size) noexcept {
  return noted(__libc_calloc(count, size), count * size);
}

void* realloc(void* old, std::size_t size) noexcept {
  void* start = __libc_realloc(old, size);
  if (start != nullptr || size == 0) ProgramHeap::on_freed(old, __builtin_return_address(0));
  return noted(start, size);
}

void* memalign(std::size_t alignment, std::size_t size) noexcept {
  return noted(__libc_memalign(alignment, size), size);
}

void* aligned_alloc(std::size_t alignment, std::size_t size) noexcept {
  return memalign(alignment, size);
}

void* valloc(std::size_t size) noexcept {
  return memalign(getpagesize(), size);
}

int posix_memalign(void** start, std::size_t alignment, std::size_t size) noexcept {
  if (!std::has_single_bit(alignment) || alignment < sizeof(void*)) return EINVAL;
  void* block = memalign(alignment, size);
  if (block != nullptr) *start = block;
  return block != nullptr ? 0 : ENOMEM;
}

void free(void* start) noexcept {
  ProgramHeap::on_freed(start, __builtin_return_address(0));
  __libc_free(start);
}

void* mmap(void* wish, std::size_t size, int protection, int flags, int file,
           off_t offset) noexcept {
  static const auto real = reinterpret_cast<decltype(&mmap)>(dlsym(RTLD_NEXT, "mmap"));
  void* start = real(wish, size, protection, flags, file, offset);
  if (start == MAP_FAILED && errno == ENOMEM) note_refusal(size);
  if (start != MAP_FAILED) ProgramHeap::on_mapped(1);
  return start;
}

void* mmap64(void* wish, std::size_t size, int protection, int flags, int file,
             off64_t offset) noexcept {
  return mmap(wish, size, protection, flags, file, offset);
}

int munmap(void* start, std::size_t size) noexcept {
  static const auto real = reinterpret_cast<decltype(&munmap)>(dlsym(RTLD_NEXT, "munmap"));
  report_if_watched({static_cast<const std::byte*>(start), size}, "munmap",
                    __builtin_return_address(0));
  ProgramHeap::on_mapped(-1);
  return real(start, size);
}
#endif
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
