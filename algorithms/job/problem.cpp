#include "algorithms/job/problem.hpp"

#include <chrono>
#include <vector>

// The file is the task, the parts, an index (the heading and where each of those starts), and a
// Trailer. With the index last, the parts can be written one at a time.

#include "algorithms/single_source/search.hpp"

namespace parpath {
namespace {

constexpr std::array<char, 16> signature{"parpath problem"};
constexpr std::uint64_t format_version = 6;

struct Trailer {
  std::uint64_t index_start;
  std::uint64_t version;
  std::array<char, 16> signature;
};

/// Fills in what `sizes` does not state.
PricedSizes completed(PricedSizes sizes, std::span<const std::uint64_t> section_starts,
                      std::span<const std::uint64_t> scratch_bytes) {
  std::uint64_t total = 0;
  for (std::size_t rank = 0; rank < scratch_bytes.size(); ++rank) {
    if (rank == sizes.problem_bytes.size())
      sizes.problem_bytes.push_back(section_starts[1] + section_starts[rank + 2] -
                                    section_starts[rank + 1] + sizes.added_bytes);
    total += sizes.problem_bytes[rank] + scratch_bytes[rank];
  }
  if (sizes.working_set_bytes == 0)
    sizes.working_set_bytes =
        static_cast<double>(total) / static_cast<double>(scratch_bytes.size());
  sizes.added_bytes = 0;
  return sizes;
}

struct Sections {
  /// Packs them one after another, into `sink`.
  Sections(const Problem::Contents& contents, const std::function<void(Bytes)>& sink) {
    const auto add_section = [&](const auto& pack) {
      starts.push_back(starts.back());
      Packer section([&](Bytes bytes) {
        sink(bytes);
        starts.back() += bytes.size();
      });
      pack(section);
    };
    add_section(contents.pack_task);
    for (Rank rank = 0; rank < contents.heading.rank_count; ++rank) {
      add_section([&](Packer& out) { contents.pack_part(rank, out); });
      scratch_bytes.push_back(contents.scratch_bytes(rank));
    }
  }

  std::vector<std::uint64_t> starts{0};
  std::vector<std::uint64_t> scratch_bytes;
};

}  // namespace

PricedSizes Problem::sizes_of(const Contents& contents) {
  const Sections sections(contents, [](Bytes) {});
  return completed(contents.heading.sizes, sections.starts, sections.scratch_bytes);
}

void Problem::write(const std::filesystem::path& path, const Contents& contents) {
  FileWriter file(path);
  const auto [starts, scratch_bytes] = Sections(contents, [&](Bytes bytes) { file.write(bytes); });
  Packer index;
  index.put_array(starts);
  index.put_array(scratch_bytes);
  index.put_any(contents.heading);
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
  const auto starts = index.get_array<std::uint64_t>();
  scratch_bytes_ = index.get_array<std::uint64_t>();
  heading_ = index.get_any<Heading>();
  if (starts.size() != heading_.rank_count + std::size_t{2} || !std::ranges::is_sorted(starts) ||
      starts.back() != trailer.index_start || scratch_bytes_.size() + 2 != starts.size())
    throw bad_input("{}: damaged: its index does not fit it", path.string());
  for (std::size_t i = 1; i < starts.size(); ++i)
    sections_.push_back(bytes.subspan(starts[i - 1], starts[i] - starts[i - 1]));
  sizes_ = completed(heading_.sizes, starts, scratch_bytes_);
  extensions_ = Extensions::load(heading_.extensions);
}

const Sectors* Problem::sectors() const {
  if (sectors_) return &*sectors_;
  if (command() != Command::run) return nullptr;
  Unpacker in = task();
  const auto search = in.get_any<SearchTask>();
  if (!search.settings.cuts_sectors) return nullptr;
  return &sectors_.emplace(in, search.query.source_nodes(), rank_count(), tuning());
}

Part Problem::search_part(Rank rank) const {
  const Sectors* cut = sectors();
  return cut != nullptr ? cut->part_of(rank) : Part(part(rank));
}

double Problem::load(Rank rank) {
  using Clock = std::chrono::steady_clock;
  const auto start = Clock::now();
  constexpr std::size_t piece_bytes = 4 << 20;
  for (Bytes* section : {sections_.data(), &sections_[1 + rank]}) {
    LargeArray<std::byte>& copy = copies_.emplace_back(section->size(), std::byte{});
    for (std::size_t at = 0; at < section->size(); at += piece_bytes) {
      std::copy_n(section->data() + at, std::min(piece_bytes, section->size() - at), &copy[at]);
      file_.forget_pages();
    }
    *section = copy.values();
  }
  const auto copied = Clock::now();
  const bool has_cut = sectors() != nullptr;
  return std::chrono::duration<double>(has_cut ? Clock::now() - copied : copied - start).count();
}

}  // namespace parpath
