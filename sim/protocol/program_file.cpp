#include "sim/protocol/program_file.hpp"

#include <cstring>
#include <optional>

namespace parpath {
namespace {

template <class Record>
std::optional<Record> record_at(std::span<const std::byte> file, std::size_t offset) {
  if (offset > file.size() || file.size() - offset < sizeof(Record)) return std::nullopt;
  Record record{};
  std::memcpy(&record, &file[offset], sizeof record);
  return record;
}

}  // namespace

bool hide_constructors(std::span<std::byte> file) {
  const auto header = record_at<ElfW(Ehdr)>(file, 0);
  for (std::size_t i = 0; header && i < header->e_phnum; ++i) {
    const auto segment = record_at<ElfW(Phdr)>(file, header->e_phoff + i * sizeof(ElfW(Phdr)));
    if (!segment || segment->p_type != PT_DYNAMIC) continue;
    for (std::size_t at = segment->p_offset; const auto entry = record_at<ElfW(Dyn)>(file, at);
         at += sizeof *entry) {
      if (entry->d_tag == DT_NULL) return true;
      if (entry->d_tag == DT_INIT_ARRAY)
        std::memcpy(&file[at], &hidden_constructors_tag, sizeof entry->d_tag);
    }
  }
  return false;
}

}  // namespace parpath
