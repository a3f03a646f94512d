#pragma once

#include <array>
#include <filesystem>
#include <functional>
#include <string_view>

#include "algorithms/extension/loader.hpp"
#include "algorithms/job/files.hpp"
#include "algorithms/partition/sectors.hpp"
#include "algorithms/runtime/style.hpp"
#include "algorithms/runtime/tuning.hpp"
#include "algorithms/support/ids.hpp"
#include "algorithms/support/large_array.hpp"

namespace parpath {

enum class Command : std::uint8_t { run, paths, all_pairs, exec };

constexpr std::array<std::string_view, 4> command_names{"run", "paths", "all-pairs", "exec"};

/// Those that run our own kernels.
constexpr auto query_command_names = std::span(command_names).first<3>();

constexpr std::string_view name_of(Command command) {
  return command_names[static_cast<std::size_t>(command)];
}

/// The sizes by which a simulated run is priced. They are those of the packed problem, unless a
/// replay file states them.
struct PricedSizes {
  std::int64_t added_bytes = 0;   ///< to what each rank is given, if that was once packed otherwise
  std::uint32_t label_bytes = 0;  ///< at least, whatever the search needs
  double working_set_bytes = 0;   ///< of the average rank, if it is stated
  std::vector<std::uint64_t> problem_bytes;  ///< that each rank is given, if they are stated

  static auto fields(auto& self) {
    return std::tie(self.added_bytes, self.label_bytes, self.working_set_bytes, self.problem_bytes);
  }
};

/// A prepared problem in one flat file. A rank maps it, and so reads only the task and its own
/// part, and starts without any of the libraries that read the input.
class Problem {
 public:
  struct Heading {
    Command command;
    Style style;
    Rank rank_count;
    ExtensionFiles extensions{};
    Tuning tuning{};
    PricedSizes sizes{};

    static auto fields(auto& self) {
      return std::tie(self.command, self.style, self.rank_count, self.extensions, self.tuning,
                      self.sizes);
    }
  };

  struct Contents {
    Heading heading;
    std::function<void(Packer&)> pack_task;  ///< which every rank reads
    std::function<void(Rank, Packer&)> pack_part = [](Rank, Packer&) {};

    /// About how much memory a rank will allocate.
    std::function<std::uint64_t(Rank)> scratch_bytes = [](Rank) { return 0; };
  };

  static void write(const std::filesystem::path& path, const Contents& contents);

  /// What they would be, all stated, if it were written.
  static PricedSizes sizes_of(const Contents& contents);

  explicit Problem(const std::filesystem::path& path);

  Command command() const { return heading_.command; }
  Style style() const { return heading_.style; }
  Rank rank_count() const { return heading_.rank_count; }

  const Tuning& tuning() const { return heading_.tuning; }
  const Extensions& extensions() const { return extensions_; }
  Unpacker task() const { return Unpacker(sections_[0]); }
  Unpacker part(Rank rank) const { return Unpacker(sections_[1 + rank]); }

  /// Of a search by messages. Simulated ranks, which all share this object, cut their sectors once.
  Part search_part(Rank rank) const;

  std::uint64_t scratch_bytes(Rank rank) const { return scratch_bytes_[rank]; }

  /// The task and its part.
  std::size_t priced_bytes_for(Rank rank) const { return sizes_.problem_bytes[rank]; }

  /// All that the average rank reads and writes.
  double working_set_bytes() const { return sizes_.working_set_bytes; }

  /// Copies what the rank will read into its own memory, so that loading is not timed as part of
  /// the search, and the pages are large. Gives the seconds that were for this query alone, if the
  /// problem was.
  double load(Rank rank);

 private:
  const Sectors* sectors() const;

  MappedFile file_;
  Heading heading_{};
  PricedSizes sizes_;
  Extensions extensions_;
  std::vector<Bytes> sections_;
  std::span<const std::uint64_t> scratch_bytes_;
  std::vector<LargeArray<std::byte>> copies_;
  mutable std::optional<Sectors> sectors_;
};

}  // namespace parpath
