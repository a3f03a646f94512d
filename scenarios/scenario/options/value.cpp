#include "scenarios/scenario/options/value.hpp"

#include <fmt/format.h>

#include <cmath>

#include "platforms/text/numbers.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/support/suggestion.hpp"

namespace parpath {

std::uint32_t Value::whole_number(std::uint32_t least, std::uint32_t most) const {
  const auto number = parse_number<std::uint32_t>(text);
  if (!number || *number < least || *number > most)
    throw expected(fmt::format("a whole number from {} to {}", least, most));
  return *number;
}

double Value::positive_number() const {
  const auto number = parse_number<double>(text);
  if (!number || !std::isfinite(*number) || *number <= 0) throw expected("a number above 0");
  return *number;
}

double Value::number_within(double least, double most) const {
  const auto number = parse_number<double>(text);
  if (!number || std::isnan(*number) || *number < least || *number > most)
    throw expected(fmt::format("a number from {:g} to {:g}", least, most));
  return *number + 0.0;  // Adding 0 turns -0 into 0.
}

double Value::seconds() const {
  const auto time = parse_seconds(text);
  if (!time) throw expected("seconds, or a time such as 50us or 5min");
  return *time;
}

std::size_t Value::place_among(std::span<const std::string_view> names) const {
  const auto found = std::ranges::find(names, lower_case(text));
  if (found == names.end())
    throw bad_input("{} {}: choose from {}{}", option, text, fmt::join(names, ", "),
                    did_you_mean(text, names));
  return found - names.begin();
}

}  // namespace parpath
