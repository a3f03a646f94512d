#include "scenarios/input/network/node_names.hpp"

#include <numeric>

#include "platforms/text/words.hpp"

namespace parpath {
namespace {

// "007" and "1e3" stay as they are: they are likelier to be codes than numbers.
std::string canonical_name(std::string_view name) {
  const bool is_real = name.find_first_not_of("0123456789.eE+") == std::string_view::npos &&
                       name.find_first_of(".+") != std::string_view::npos &&
                       (!name.starts_with('0') || name.starts_with("0."));
  const double number = is_real ? parse_number<double>(name).value_or(0.5) : 0.5;
  if (number != std::floor(number) || number > 0x1p53) return std::string(name);
  return std::to_string(static_cast<std::uint64_t>(number));
}

bool number_if_possible(Network& network) {
  std::vector<std::uint64_t> numbers;
  for (const std::string& label : network.labels) {
    const std::string name = canonical_name(label);
    const auto number = parse_number<std::uint64_t>(name);
    if (!number || std::to_string(*number) != name) return false;
    numbers.push_back(*number);
  }
  std::vector<std::uint32_t> old_of_new(numbers.size());
  std::iota(old_of_new.begin(), old_of_new.end(), 0);
  std::ranges::sort(old_of_new, {}, [&](std::uint32_t node) { return numbers[node]; });
  const auto reordered = [&]<class T>(std::vector<T>& values) {
    std::vector<T> result;
    for (std::size_t i = 0; i < values.size(); ++i)
      result.push_back(std::move(values[old_of_new[i]]));
    return result;
  };
  std::vector<std::uint32_t> new_of_old(numbers.size());
  for (std::uint32_t node = 0; node < numbers.size(); ++node) new_of_old[old_of_new[node]] = node;
  for (Arc& arc : network.arcs) arc = {new_of_old[arc.tail], new_of_old[arc.head], arc.cost};
  network.numbers = reordered(numbers);
  network.points = reordered(network.points);
  network.aliases = reordered(network.aliases);
  network.labels.clear();
  return true;
}

/// A few words among numbers are likelier a stray line, or a damaged number, than nodes.
void note_stray_labels(const std::string& file, Network& network) {
  const auto is_word = [](const std::string& label) {
    return !parse_number<std::uint64_t>(canonical_name(label));
  };
  const auto words = std::ranges::count_if(network.labels, is_word);
  if (words == 0 || 2 * words >= std::ssize(network.labels)) return;
  network.notes.push_back(fmt::format("most nodes of {} are numbers, but {} is a node too", file,
                                      quote(*std::ranges::find_if(network.labels, is_word))));
}

/// A spreadsheet saves a number of twelve digits or more as it shows it: 1.23457E+11.
void note_rounded_labels(const std::string& file, Network& network) {
  const auto rounded = std::ranges::find_if(network.labels, [](const std::string& label) {
    return label.find("E+") <= 7 && parse_number<double>(label).value_or(0) >= 1e11;
  });
  if (rounded == network.labels.end()) return;
  network.notes.push_back(
      fmt::format("{} in {} looks rounded by a spreadsheet, so different nodes may have become one",
                  quote(*rounded), file));
}

/// Without blanks and leading zeros, and with Western European letters in lower case.
std::string folded(std::string_view label) {
  std::string plain;
  for (const char letter : lower_case(label)) {
    const auto code = static_cast<unsigned char>(letter);
    if (plain.ends_with('\xc2') && code == 0xa0) {
      plain.pop_back();
    } else if (letter != ' ' && letter != '\t' && (letter != '0' || !plain.empty())) {
      plain += plain.ends_with('\xc3') && code < 0x9f ? static_cast<char>(code + 0x20) : letter;
    }
  }
  return plain;
}

void note_lookalikes(const std::string& file, Network& network) {
  std::unordered_map<std::string, std::string_view> first_of_kind;
  std::string example;
  std::uint64_t count = 0;
  for (const std::string& label : network.labels) {
    const auto [first, is_new] = first_of_kind.try_emplace(folded(label), label);
    if (!is_new && count++ == 0) example = quote(first->second) + " and " + quote(label);
  }
  if (count == 0) return;
  network.notes.push_back(fmt::format(
      "{} are different nodes of {}, though they differ only by case, blanks or leading zeros{}",
      example, file, count > 1 ? ", as do " + counted(count - 1, "more pair") : ""));
}

}  // namespace

NodeNames::NodeNames(const Network& network) : network_(network) {
  for (std::uint32_t node = 0; node < network.labels.size(); ++node)
    node_of_label_.emplace(canonical_name(network.labels[node]), node);
}

std::optional<std::uint32_t> NodeNames::find(std::string_view name) const {
  if (const auto plain = network_.labels.empty() ? parse_number<std::uint64_t>(name) : std::nullopt)
    return network_.node_numbered(*plain);
  const std::string canonical = canonical_name(name);
  if (const auto found = node_of_label_.find(canonical); found != node_of_label_.end())
    return found->second;
  const auto number = parse_number<std::uint64_t>(canonical);
  return number ? network_.node_numbered(*number) : std::nullopt;
}

std::uint32_t NodeNames::find_or_add(std::string_view name, std::vector<std::string>& labels) {
  const auto [entry, is_new] = node_of_label_.try_emplace(canonical_name(name), labels.size());
  if (is_new) labels.emplace_back(name);
  return entry->second;
}

void settle_labels(const std::filesystem::path& path, Network& network) {
  network.reserve(network.labels.size(), network.arcs.size(), path.string());
  note_rounded_labels(path.filename(), network);
  if (number_if_possible(network)) return;
  note_stray_labels(path.filename(), network);
  note_lookalikes(path.filename(), network);
}

}  // namespace parpath
