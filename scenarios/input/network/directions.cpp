#include "scenarios/input/network/directions.hpp"

#include "platforms/text/words.hpp"

namespace parpath {
namespace {

// Words that mean the same in any column.
const std::map<std::string_view, Way> plain_ways{{"forward", Way::forward},
                                                 {"forwards", Way::forward},
                                                 {"ft", Way::forward},
                                                 {"ab", Way::forward},
                                                 {"directed", Way::forward},
                                                 {"oneway", Way::forward},
                                                 {"one-way", Way::forward},
                                                 {"1", Way::forward},
                                                 {"backward", Way::backward},
                                                 {"backwards", Way::backward},
                                                 {"tf", Way::backward},
                                                 {"ba", Way::backward},
                                                 {"reverse", Way::backward},
                                                 {"reversed", Way::backward},
                                                 {"-1", Way::backward},
                                                 {"both", Way::both},
                                                 {"b", Way::both},
                                                 {"undirected", Way::both},
                                                 {"mutual", Way::both},
                                                 {"twoway", Way::both},
                                                 {"two-way", Way::both},
                                                 {"bidirectional", Way::both},
                                                 {"0", Way::both},
                                                 {"closed", Way::neither}};

// Answers to "is it one-way?". The last three are OpenStreetMap's and osm2pgrouting's.
const std::map<std::string_view, Way> yes_or_no{
    {"yes", Way::forward},     {"true", Way::forward}, {"y", Way::forward},
    {"t", Way::forward},       {"no", Way::both},      {"false", Way::both},
    {"n", Way::both},          {"f", Way::both},       {"alternating", Way::both},
    {"reversible", Way::both}, {"unknown", Way::both}};

bool asks_if_one_way(std::string_view name) {
  return name == "oneway" || name == "one_way" || name == "one-way" || name == "one way" ||
         name == "directed";
}

}  // namespace

std::optional<DirectionColumn> DirectionColumn::find(std::span<const std::string> names,
                                                     const std::string& chosen,
                                                     const std::filesystem::path& path) {
  if (chosen == "none") return std::nullopt;
  const std::array<bool (*)(std::string_view), 3> by_rank{
      asks_if_one_way,
      [](std::string_view title) { return title == "direction" || title == "dir"; },
      [](std::string_view title) { return title == "type"; }};
  auto found = chosen.empty() ? names.end() : std::ranges::find(names, chosen);
  if (!chosen.empty() && found == names.end())
    throw bad_input("--direction-column {}: {} has only {}", chosen, path.string(),
                    fmt::join(names, ", "));
  for (const auto fits : by_rank)
    found = found == names.end() ? std::ranges::find_if(names, fits) : found;
  if (found == names.end()) return std::nullopt;
  return DirectionColumn(found - names.begin(), *found, !chosen.empty());
}

std::uint32_t DirectionColumn::read(const EdgeFields& fields) {
  const std::string_view word = fields.text(index);
  auto known = words_.find(word);
  if (known == words_.end())
    known =
        words_.emplace(word, Word{static_cast<std::uint32_t>(words_.size()), fields.place()}).first;
  return known->second.number;
}

bool DirectionColumn::has(std::initializer_list<const char*> words) const {
  return std::ranges::any_of(words, [&](const char* word) { return words_.contains(word); });
}

std::optional<Way> DirectionColumn::meaning_of(const std::string& word, Way usual) const {
  std::string lower = lower_case(word);
  if (lower.ends_with(".0")) lower.resize(lower.size() - 2);
  if (lower.empty() || lower == "na" || lower == "nan" || lower == "null")
    return asks_if_one_way(name) && name != "directed" ? Way::both : usual;
  // Gephi's words, for a type may as well be a class of road.
  if (name == "type" && !is_chosen_ && !lower.ends_with("directed") && lower != "mutual")
    return std::nullopt;
  if (lower == "n" && has({"FT", "TF", "ft", "tf"})) return Way::neither;  // ArcGIS
  if ((lower == "f" || lower == "t") && has({"B", "b"}))
    return lower == "f" ? Way::forward : Way::backward;  // Geofabrik, HERE
  if (word == "F" || word == "T") return std::nullopt;   // As those mean it, or false and true?
  if (plain_ways.contains(lower)) return plain_ways.at(lower);
  if ((asks_if_one_way(name) || is_chosen_) && yes_or_no.contains(lower))
    return yes_or_no.at(lower);
  return std::nullopt;
}

std::vector<Way> DirectionColumn::meanings(Way usual, bool is_secondary,
                                           std::vector<std::string>& notes) const {
  std::vector<Way> ways(words_.size());
  std::optional<Error> unknown;
  bool is_understood = is_chosen_ || asks_if_one_way(name);
  const bool has_bearings = !is_understood && std::ranges::any_of(words_, [](const auto& entry) {
    return parse_number<double>(entry.first).value_or(0) > 9;
  });
  for (const auto& [word, use] : words_) {
    const auto way = has_bearings ? std::nullopt : meaning_of(word, usual);
    ways[use.number] = way.value_or(usual);
    is_understood = is_understood || (way && !word.empty());
    if (way || unknown) continue;
    unknown = bad_input(
        "{}: it is not plain which way {} is in the column {}; write forward, backward or both, or "
        "give "
        "--direction-column none",
        use.place, quote(word), name);
  }
  if (is_understood && unknown && !is_secondary) throw Error(*unknown);
  if (is_understood) {
    notes.push_back(fmt::format(
        "the column {} says which way each edge goes (--direction-column decides)", name));
    return ways;
  }
  if (name != "type")
    notes.push_back(
        fmt::format("the column {} is not read, as its values are no ways along an edge", name));
  return {};
}

}  // namespace parpath
