#include "sim/program/process/library_calls.hpp"

#include <link.h>

#include <algorithm>
#include <array>

#include "algorithms/job/files.hpp"
#include "sim/program/process/addresses.hpp"

namespace parpath {
namespace {

/// What it does follows from the program's memory, and shows there, or else the simulator sees it.
bool is_transparent(std::string_view function) {
  using Names = std::initializer_list<std::string_view>;
  const Names whole{"sleep",
                    "usleep",
                    "nanosleep",
                    "sched_yield",
                    "malloc",
                    "calloc",
                    "free",
                    "memcpy",
                    "memmove",
                    "memset",
                    "memcmp",
                    "strlen",
                    "strcmp",
                    "strncmp",
                    "__errno_location",
                    "__tls_get_addr",
                    "pthread_mutex_lock",
                    "pthread_mutex_unlock",
                    "MPI_Iprobe",
                    "MPI_Improbe",
                    "MPI_Request_get_status",
                    "MPI_Win_test",
                    "MPI_Comm_rank",
                    "MPI_Comm_size",
                    "MPI_Type_size",
                    "MPI_Initialized",
                    "MPI_Finalized",
                    "smpi_process_comm_self"};
  const Names beginnings{"MPI_Test", "MPI_Get_count", "_Znw",           "_Zna",
                         "_Zdl",     "_Zda",          "_ZSt18_Rb_tree_"};
  return std::ranges::count(whole, function) > 0 ||
         std::ranges::any_of(beginnings, [&](auto start) { return function.starts_with(start); });
}

/// The word at that address, as the file has it.
std::uintptr_t word_in_file(Bytes file, std::uintptr_t address) {
  const auto& header = *reinterpret_cast<const ElfW(Ehdr)*>(file.data());
  std::uintptr_t word = 0;
  for (const auto& segment :
       std::span(reinterpret_cast<const ElfW(Phdr)*>(&file[header.e_phoff]), header.e_phnum)) {
    if (segment.p_type == PT_LOAD && address - segment.p_vaddr < segment.p_filesz)
      std::memcpy(&word, &file[segment.p_offset + address - segment.p_vaddr], sizeof word);
  }
  return word;
}

}  // namespace

std::uintptr_t dynamic_entry(const link_map& loaded, std::int64_t tag) {
  for (const ElfW(Dyn)* entry = loaded.l_ld; entry->d_tag != DT_NULL; ++entry) {
    if (entry->d_tag == tag) return entry->d_un.d_ptr;
  }
  return 0;
}

LibraryCalls::LibraryCalls(const link_map& loaded, const std::filesystem::path& file) {
  // The loader leaves its own address in the third entry, unless it has filled in all at the start.
  const auto* table = pointer_from<const std::uintptr_t*>(dynamic_entry(loaded, DT_PLTGOT));
  if (table == nullptr || table[2] == 0 || dynamic_entry(loaded, DT_PLTREL) != DT_RELA) return;
  const MappedFile contents(file);
  const auto* symbols = pointer_from<const ElfW(Sym)*>(dynamic_entry(loaded, DT_SYMTAB));
  const auto* names = pointer_from<const char*>(dynamic_entry(loaded, DT_STRTAB));
  for (const auto& relocation :
       std::span(pointer_from<const ElfW(Rela)*>(dynamic_entry(loaded, DT_JMPREL)),
                 dynamic_entry(loaded, DT_PLTRELSZ) / sizeof(ElfW(Rela)))) {
    const ElfW(Sym)& symbol = symbols[ELF64_R_SYM(relocation.r_info)];
    if (symbol.st_name == 0 || ELF64_ST_TYPE(symbol.st_info) == STT_TLS ||
        is_transparent(names + symbol.st_name))
      continue;
    entries_.push_back({pointer_from<std::uintptr_t*>(loaded.l_addr + relocation.r_offset),
                        loaded.l_addr + word_in_file(contents.bytes(), relocation.r_offset)});
  }
}

void LibraryCalls::start_watching() const {
  for (const Entry& entry : entries_) *entry.place = entry.when_empty;
}

bool LibraryCalls::has_called_any() const {
  return std::ranges::any_of(entries_,
                             [](const Entry& entry) { return *entry.place != entry.when_empty; });
}

}  // namespace parpath
