#include <map>
#include <unordered_map>

#include "algorithms/support/text.hpp"
#include "algorithms/support/text_file.hpp"
#include "scenarios/network/readers.hpp"

namespace parpath {
namespace {

using Ends = std::pair<std::uint32_t, std::uint32_t>;

/// Parted by the first of tab, semicolon and comma that the line has, or else by blanks.
std::vector<std::string_view> fields_of_change(std::string_view line) {
  constexpr std::string_view separators = "\t;, ";
  const auto* separator = std::find_if(separators.begin(), separators.end() - 1, [&](char one) {
    return line.find(one) != std::string_view::npos;
  });
  std::vector<std::string_view> fields;
  for (std::string_view field : split(line, *separator)) {
    field = trim(field);
    if (field.size() > 1 && field.starts_with('"') && field.ends_with('"'))
      field = field.substr(1, field.size() - 2);
    if (!field.empty() || *separator != ' ') fields.push_back(field);
  }
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
  if (fields.size() == 4 && fields[0] == "a") fields.erase(fields.begin());  // As DIMACS has it.
  return fields;
}

class ChangeReader {
 public:
  ChangeReader(std::string_view text, const std::filesystem::path& path, const Network& network)
      : lines_(text, path), network_(network) {
    for (const std::string& label : network.labels)
      node_of_label_.emplace(label, node_of_label_.size());
    for (const Arc& arc : network.arcs) ends_.emplace_back(arc.tail, arc.head);
    std::ranges::sort(ends_);
  }

  /// The new cost of each arc; `unreached` removes it.
  std::map<Ends, double> read() {
    for (bool is_first = true; lines_.next_line();) {
      const std::string_view line = trim(lines_.rest_of_line());
      const auto fields = fields_of_change(line);
      if (line.starts_with('#') || fields.empty()) continue;
      if (fields.size() != 3)
        throw lines_.fault("expected FROM, TO, and a cost or the word remove, but there are {}",
                           counted(fields.size(), "field"));
      const bool is_header = lower_case(fields[0]) == "from" && lower_case(fields[1]) == "to" &&
                             !node_of_label_.contains(fields[0]);
      if (!std::exchange(is_first, false) || !is_header)
        add({node_named(fields[0]), node_named(fields[1])}, cost_in(fields[2]));
    }
    return costs_;
  }

 private:
  std::uint32_t node_named(std::string_view name) const {
    if (const auto found = node_of_label_.find(name); found != node_of_label_.end())
      return found->second;
    const auto number = parse_number<std::uint64_t>(name);
    if (const auto node = number ? network_.node_numbered(*number) : std::nullopt) return *node;
    throw lines_.fault(
        "the network has no node {}; a header, if there is one, must begin with from and to",
        quote(name));
  }

  double cost_in(std::string_view field) const {
    if (lower_case(field) == "remove") return unreached;
    const auto cost = parse_number<double>(field);
    if (!cost || !is_cost(std::abs(*cost)))
      throw lines_.unexpected("a cost from -1e30 to 1e30, or the word remove", field);
    return *cost + 0.0;  // Adding 0 turns -0 into 0.
  }

  void add(Ends ends, double cost) {
    if (cost == unreached && !std::ranges::binary_search(ends_, ends))
      throw lines_.fault("there is no such arc to remove");
    if (costs_.try_emplace(ends, cost).first->second != cost)
      throw lines_.fault("an earlier line gives this arc another cost");
    if (network_.is_two_way) costs_[{ends.second, ends.first}] = cost;
  }

  LineReader lines_;
  const Network& network_;
  std::unordered_map<std::string_view, std::uint32_t> node_of_label_;
  std::vector<Ends> ends_;
  std::map<Ends, double> costs_;
};

}  // namespace

void apply_changes(const std::filesystem::path& path, Network& network) {
  const std::string text = as_utf8(read_contents(path), path);
  const std::map<Ends, double> costs = ChangeReader(text, path, network).read();
  if (costs.empty()) network.notes.push_back(path.filename().string() + " lists no change");
  std::erase_if(network.arcs, [&](const Arc& arc) { return costs.contains({arc.tail, arc.head}); });
  for (const auto& [ends, cost] : costs) {
    network.changes.push_back({ends.first, ends.second, cost});
    if (cost != unreached) network.arcs.push_back(network.changes.back());
  }
}

}  // namespace parpath
