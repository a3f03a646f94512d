#include "scenarios/input/place.hpp"

#include <cmath>
#include <optional>

#include "algorithms/support/errors.hpp"
#include "algorithms/support/numbers.hpp"
#include "algorithms/support/text.hpp"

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

Place parse(std::string_view option, const std::string& text) {
  const std::string name = fmt::format("{} {}", option, text);
  const std::string word = lower_case(trim(text));
  constexpr std::string_view cell_prefix = "cell:";
  if (word.starts_with(cell_prefix)) {
    const auto cell = parse_pair<CellAddress, std::uint64_t>(word.substr(cell_prefix.size()));
    if (cell) return {name, text, *cell};
  } else if (const auto number = parse_number<std::uint64_t>(word)) {
    return {name, text, Numbered{*number}};
  } else if (const auto coordinates = parse_pair<MapCoordinates, double>(word)) {
    return {name, text, *coordinates};
  }
  throw bad_input("{}: a place is a vertex number N, map coordinates X,Y or cell:ROW,COL", name);
}

}  // namespace

Place Place::source(const std::string& text) {
  const std::size_t mark = text.rfind('@');
  Place place = parse("--from", text.substr(0, mark));
  if (mark == std::string::npos) return place;

  const auto cost = parse_number<double>(trim(std::string_view(text).substr(mark + 1)));
  if (!cost || std::isnan(*cost) || *cost < 0 || *cost > 1e30) {
    throw bad_input("--from {}: the starting cost after @ must be a number from 0 to 1e30", text);
  }
  place.starting_cost = *cost + 0.0;  // Adding 0 turns -0 into 0.
  return place;
}

Place Place::target(const std::string& text) {
  if (text.find('@') != std::string::npos) {
    throw bad_input("--to {}: only a source has a starting cost", text);
  }
  return parse("--to", text);
}

}  // namespace parpath
