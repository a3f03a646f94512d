#include "scenarios/input/generate/recipe.hpp"

#include <fmt/format.h>

#include <span>

#include "algorithms/support/errors.hpp"
#include "platforms/text/numbers.hpp"
#include "platforms/text/words.hpp"

namespace parpath {

Recipe::Recipe(const std::string& name, const std::vector<std::string>& families) : name_(name) {
  const std::string text = lower_case(name.substr(name.find(':') + 1));
  const auto parts = split(text, ',');
  family_ = trim(parts[0]);
  if (std::ranges::find(families, family_, lower_case) == families.end()) {
    throw bad_input("{}: for this kind of input, choose from gen:{}", name,
                    fmt::join(families, ", "));
  }
  for (const std::string_view part : std::span(parts).subspan(1)) {
    const auto sides = split(part, '=');
    if (sides.size() != 2 || !unread_.emplace(trim(sides[0]), trim(sides[1])).second) {
      throw bad_input("{}: expected key=value, each key once, and found \"{}\"", name, part);
    }
  }
}

std::uint32_t Recipe::whole_number(const std::string& key, std::uint32_t usual, std::uint32_t least,
                                   std::uint32_t most) {
  keys_asked_.push_back(key);
  const auto given = unread_.extract(key);
  const auto number = given ? parse_number<std::uint32_t>(given.mapped()) : usual;
  if (!number || *number < least || *number > most) {
    throw bad_input("{}: {} must be a whole number from {} to {}", name_, key, least, most);
  }
  return *number;
}

void Recipe::refuse_other_keys() const {
  if (unread_.empty()) return;
  throw bad_input("{}: there is no key {}; {} takes {}", name_, unread_.begin()->first, family_,
                  fmt::join(keys_asked_, ", "));
}

}  // namespace parpath
