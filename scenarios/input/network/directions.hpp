// Columns that say which way an edge goes. Each tool has its own words for that.
#pragma once

#include <map>
#include <optional>

#include "scenarios/input/network/edge_fields.hpp"

namespace parpath {

enum class Way : std::uint8_t { forward, backward, both, neither };

class DirectionColumn {
 public:
  /// `chosen` is the value of --direction-column. Empty if the table has no such column.
  static std::optional<DirectionColumn> find(std::span<const std::string> names,
                                             const std::string& chosen,
                                             const std::filesystem::path& path);

  /// Gives the number of the edge's word. What that means may depend on the whole column.
  std::uint32_t read(const EdgeFields& fields);

  /// For each number; `usual` is for a blank. Empty if the column turns out to be about something
  /// else. Beside the costs of the way back it is secondary, and an unknown word closes nothing.
  std::vector<Way> meanings(Way usual, bool is_secondary, std::vector<std::string>& notes) const;

  std::size_t index;
  std::string name;

 private:
  struct Word {
    std::uint32_t number;
    std::string place;  ///< of its first use
  };

  DirectionColumn(std::size_t column, std::string its_name, bool is_chosen)
      : index(column), name(std::move(its_name)), is_chosen_(is_chosen) {}

  bool has(std::initializer_list<const char*> words) const;
  std::optional<Way> meaning_of(const std::string& word, Way usual) const;

  bool is_chosen_;
  std::map<std::string, Word, std::less<>> words_;
};

}  // namespace parpath
