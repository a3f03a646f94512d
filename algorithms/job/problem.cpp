#include "algorithms/job/problem.hpp"

#include <array>

// The file is the parts, then an index (the task and where each part starts), then a Trailer.
// With the index last, the parts can be written one at a time.

namespace parpath {
namespace {

constexpr std::array<char, 16> signature{"parpath problem"};
constexpr std::uint64_t format_version = 1;

struct Trailer {
  std::uint64_t index_start;
  std::uint64_t version;
  std::array<char, 16> signature;
};

}  // namespace

void Problem::write(const std::filesystem::path& path, const Task& task, Rank rank_count,
                    const std::function<void(Rank, Packer&)>& pack_part) {
  FileWriter file(path);
  std::vector<std::uint64_t> part_starts{0};
  for (Rank rank = 0; rank < rank_count; ++rank) {
    Packer part;
    pack_part(rank, part);
    file.write(part.bytes());
    part_starts.push_back(part_starts.back() + part.bytes().size());
  }

  Packer index;
  index.put_array(part_starts);
  index.put_any(task);
  index.put(Trailer{part_starts.back(), format_version, signature});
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
  part_starts_ = index.get_array<std::uint64_t>();
  task_ = index.get_any<Task>();
}

Part Problem::part(Rank rank) const {
  const std::uint64_t start = part_starts_[rank];
  const Bytes bytes = file_.bytes().subspan(start, part_starts_[rank + 1] - start);
  // Read now, so that loading is not timed as part of the search.
  constexpr std::size_t page_bytes = 4096;
  for (std::size_t at = 0; at < bytes.size(); at += page_bytes) {
    [[maybe_unused]] const volatile std::byte first_of_page = bytes[at];
  }
  return Part(Unpacker(bytes));
}

}  // namespace parpath
