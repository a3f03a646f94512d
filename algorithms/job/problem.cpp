#include "algorithms/job/problem.hpp"

#include <vector>

// The file is the task, the parts, an index (the heading and where each of those starts), and a
// Trailer. With the index last, the parts can be written one at a time.

namespace parpath {
namespace {

constexpr std::array<char, 16> signature{"parpath problem"};
constexpr std::uint64_t format_version = 2;

struct Trailer {
  std::uint64_t index_start;
  std::uint64_t version;
  std::array<char, 16> signature;
};

}  // namespace

void Problem::write(const std::filesystem::path& path, const Contents& contents) {
  FileWriter file(path);
  std::vector<std::uint64_t> starts{0};
  const auto add_section = [&](const auto& pack) {
    Packer section;
    pack(section);
    file.write(section.bytes());
    starts.push_back(starts.back() + section.bytes().size());
  };
  add_section(contents.pack_task);
  for (Rank rank = 0; rank < contents.heading.rank_count; ++rank)
    add_section([&](Packer& out) { contents.pack_part(rank, out); });

  Packer index;
  index.put_array(starts);
  index.put(contents.heading);
  index.put(Trailer{starts.back(), format_version, signature});
  file.write(index.bytes());
  file.commit();
}

Problem::Problem(const std::filesystem::path& path) : file_(path) {
  const Bytes bytes = file_.bytes();
  const auto trailer = bytes.size() < sizeof(Trailer)
                           ? Trailer{}
                           : Unpacker(bytes.last(sizeof(Trailer))).get<Trailer>();
  if (trailer.signature != signature || trailer.version != format_version ||
      trailer.index_start > bytes.size()) {
    throw bad_input("{}: not a problem prepared by this version of parpath", path.string());
  }

  Unpacker index(bytes.subspan(trailer.index_start));
  section_starts_ = index.get_array<std::uint64_t>();
  heading_ = index.get<Heading>();
}

Bytes Problem::section(std::size_t index) const {
  const std::uint64_t start = section_starts_[index];
  return file_.bytes().subspan(start, section_starts_[index + 1] - start);
}

void Problem::load(Rank rank) const {
  constexpr std::size_t page_bytes = 4096;
  for (const Bytes bytes : {section(0), section(1 + rank)}) {
    for (std::size_t at = 0; at < bytes.size(); at += page_bytes) {
      [[maybe_unused]] const volatile std::byte first_of_page = bytes[at];
    }
  }
}

}  // namespace parpath
