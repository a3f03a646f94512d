// Linked into the programs that hold a whole input. The faults of fresh small pages would be a
// third of a quick command's time, so every large block asks for huge ones.
#include <sys/mman.h>

#include <cstdlib>
#include <new>

void* operator new(std::size_t bytes) {
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  void* block = nullptr;
  if (bytes < huge_page) {
    block = std::malloc(bytes);
  } else if (posix_memalign(&block, huge_page, bytes) == 0) {
    madvise(block, bytes / huge_page * huge_page, MADV_HUGEPAGE);
  }
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void operator delete(void* block) noexcept {
  std::free(block);
}

void operator delete(void* block, std::size_t /*bytes*/) noexcept {
  std::free(block);
}
