#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace parpath {

/// A generator's name, taken apart.
class Recipe {
 public:
  /// Refuses a family that is not among `families`.
  Recipe(const std::string& name, const std::vector<std::string>& families);

  /// In lower case.
  const std::string& family() const { return family_; }

  std::uint32_t whole_number(const std::string& key, std::uint32_t usual, std::uint32_t least,
                             std::uint32_t most);
  std::uint32_t seed() { return whole_number("seed", 1, 0, UINT32_MAX); }

  /// Once every key has been asked for.
  void refuse_other_keys() const;

 private:
  std::string name_;
  std::string family_;
  std::map<std::string, std::string> unread_;
  std::vector<std::string> keys_asked_;
};

}  // namespace parpath
