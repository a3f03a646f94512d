#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

struct link_map;

namespace parpath {

/// What a loaded file tells the loader under that tag; 0 if it has none.
std::uintptr_t dynamic_entry(const link_map& loaded, std::int64_t tag);

/// Tells whether a copy of the program has called a library function that could read or change
/// anything but its own memory: a file, a clock, the screen.
///
/// A program calls libraries through a table, whose entries the dynamic loader fills in when each
/// is first used. So entries that are emptied again show which functions have been called since.
class LibraryCalls {
 public:
  LibraryCalls(const link_map& loaded, const std::filesystem::path& file);

  void start_watching() const;
  bool has_called_any() const;

 private:
  struct Entry {
    std::uintptr_t* place;
    std::uintptr_t when_empty;
  };

  std::vector<Entry> entries_;
};

}  // namespace parpath
