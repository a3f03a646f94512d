#include "scenarios/scenario/place.hpp"

#include <cmath>
#include <optional>

#include "algorithms/support/errors.hpp"
#include "algorithms/support/ids.hpp"
#include "platforms/text/numbers.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/support/utf8.hpp"

namespace parpath {
namespace {

template <class Pair, class Number>
std::optional<Pair> parse_pair(std::string_view text) {
  const auto halves = split(text, ',');
  if (halves.size() != 2) return std::nullopt;
  const auto first = parse_number<Number>(trim(halves[0]));
  const auto second = parse_number<Number>(trim(halves[1]));
  if (!first || !second || !std::isfinite(*first) || !std::isfinite(*second)) return std::nullopt;
  return Pair{*first, *second};
}

Place parse(std::string_view option, const std::string& typed) {
  const std::string text = valid_utf8(typed);
  const std::string name = fmt::format("{} {}", option, text);
  const std::string word = lower_case(trim(text));
  const std::string_view after_colon = std::string_view(word).substr(word.find(':') + 1);
  if (word.starts_with("cell:")) {
    if (const auto cell = parse_pair<CellAddress, std::uint64_t>(after_colon))
      return {name, text, *cell};
  } else if (word.starts_with("lonlat:")) {
    if (const auto angles = parse_pair<LonLat, double>(after_colon)) return {name, text, *angles};
  } else if (word.starts_with("random:")) {
    if (const auto seed = parse_number<std::uint64_t>(after_colon))
      return {name, text, RandomPlace{*seed}};
  } else if (const auto number = parse_number<std::uint64_t>(word)) {
    return {name, text, Numbered{*number}};
  } else if (const auto coordinates = parse_pair<MapCoordinates, double>(word)) {
    return {name, text, *coordinates};
  }
  return {name, text, Label{}};
}

/// The number after a last "@", if there is one. A label may have an "@" of its own.
std::optional<double> cost_in(std::string_view text) {
  const std::size_t mark = text.rfind('@');
  return mark == std::string_view::npos ? std::nullopt
                                        : parse_number<double>(trim(text.substr(mark + 1)));
}

}  // namespace

Place Place::source(const std::string& text) {
  const auto cost = cost_in(text);
  if (cost && !is_cost(*cost))
    throw bad_input("--from {}: the starting cost is {}; {}", text, *cost, what_a_cost_is);
  Place place = parse("--from", cost ? text.substr(0, text.rfind('@')) : text);
  place.is_source = true;
  place.starting_cost = cost.value_or(0) + 0.0;  // Adding 0 turns -0 into 0.
  return place;
}

Place Place::target(const std::string& text) {
  if (cost_in(text)) throw bad_input("--to {}: only a source has a starting cost", text);
  return parse("--to", text);
}

Place Place::listed(const std::string& origin, const std::string& text, std::string_view title) {
  Place place = parse(origin + ":", text);
  place.title = valid_utf8(std::string(title));
  return place;
}

}  // namespace parpath
