#include <map>

#include "platforms/text/words.hpp"
#include "scenarios/input/network/node_names.hpp"
#include "scenarios/input/network/readers.hpp"
#include "scenarios/input/text/comment.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {
namespace {

using Ends = std::pair<std::uint32_t, std::uint32_t>;

/// Parted by the first of tab, semicolon and comma that the line has outside quotes, or else by
/// blanks.
std::vector<std::string> fields_of_change(std::string_view line) {
  for (const char separator : std::string_view("\t;, ")) {
    std::vector<std::string> fields(1);
    bool is_quoted = false;
    for (std::size_t at = 0; at < line.size(); ++at) {
      if (is_quoted && line.substr(at).starts_with("\"\"")) {
        fields.back() += line[++at];
      } else if (line[at] == '"') {
        is_quoted = !is_quoted;
      } else if (line[at] == separator && !is_quoted) {
        fields.emplace_back();
      } else {
        fields.back() += line[at];
      }
    }
    if (fields.size() == 1 && separator != ' ') continue;
    for (std::string& field : fields) field = std::string(trim(field));
    if (separator == ' ') std::erase(fields, "");
    while (!fields.empty() && fields.back().empty()) fields.pop_back();
    return fields;
  }
  return {};
}

class ChangeReader {
 public:
  ChangeReader(std::string_view text, const std::filesystem::path& path, const Network& network)
      : lines_(text, path), network_(network), names_(network) {
    for (const Arc& arc : network.arcs) ends_.emplace_back(arc.tail, arc.head);
    std::ranges::sort(ends_);
  }

  /// The new cost of each arc; `unreached` removes it.
  std::map<Ends, double> read() {
    for (bool is_first = true; lines_.next_line();) {
      const std::string_view line = trim(lines_.rest_of_line());
      auto fields = fields_of_change(line);
      if (fields.empty() || (is_first && line.starts_with("sep=")) ||
          (is_comment(line) && !names_.find(fields[0])))
        continue;
      if (fields.size() == 4 && fields[0] == "a" && network_.labels.empty())
        fields.erase(fields.begin());  // As DIMACS has it.
      if (fields.size() != 3)
        throw lines_.fault("expected FROM, TO, and a cost or the word remove, but found {}",
                           counted(fields.size(), "field"));
      const bool is_header = !names_.find(fields[0]) && !names_.find(fields[1]) &&
                             !parse_number<double>(fields[2]) && lower_case(fields[2]) != "remove";
      if (std::exchange(is_first, false) && is_header) {
        check_header(fields);
      } else {
        const Ends ends{node_named(fields[0]), node_named(fields[1])};
        add(ends, cost_in(fields[2]));
      }
    }
    return costs_;
  }

 private:
  std::uint32_t node_named(std::string_view name) const {
    if (const auto node = names_.find(name)) return *node;
    throw lines_.fault("the network has no node {}", quote(name));
  }

  // Columns in another order would be misread.
  void check_header(const std::vector<std::string>& names) const {
    const std::string first = lower_case(names[0]);
    const std::string last = lower_case(names[2]);
    const auto is_one_of = [](const std::string& name,
                              std::initializer_list<std::string_view> beginnings) {
      return std::ranges::any_of(beginnings,
                                 [&](std::string_view start) { return name.starts_with(start); });
    };
    if (!is_one_of(first, {"from", "source", "tail", "start"}) ||
        is_one_of(last, {"to", "target", "head", "end"}))
      throw lines_.fault("expected a change, or a header such as from,to,cost in that order");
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
  NodeNames names_;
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
