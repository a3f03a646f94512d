// NetworkX's edge lists: two nodes, and the edge's attributes as Python prints a dictionary.
#include "platforms/text/words.hpp"
#include "scenarios/input/network/edge_builder.hpp"
#include "scenarios/input/network/node_names.hpp"
#include "scenarios/input/network/readers.hpp"

namespace parpath {
namespace {

/// Splits at the separators that are outside brackets and quotes, and drops empty pieces.
std::vector<std::string_view> split_python(std::string_view text, std::string_view separators,
                                           bool has_strings) {
  std::vector<std::string_view> pieces;
  int depth = 0;
  char open_quote = 0;
  std::size_t start = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char letter = text[at];
    if (open_quote != 0) {
      at += letter == '\\' ? 1 : 0;
      if (letter == open_quote) open_quote = 0;
    } else if (has_strings && (letter == '\'' || letter == '"')) {
      open_quote = letter;
    } else if (depth == 0 && separators.find(letter) != std::string_view::npos) {
      pieces.push_back(trim(text.substr(start, at - start)));
      start = at + 1;
    } else {
      depth += static_cast<int>(letter == '(' || letter == '[' || letter == '{') -
               static_cast<int>(letter == ')' || letter == ']' || letter == '}');
    }
  }
  pieces.push_back(trim(text.substr(start)));
  std::erase(pieces, "");
  return pieces;
}

/// np.float64(1.5), Decimal('1.5') and u'1.5' are all 1.5.
std::string plain_value(std::string_view value) {
  const std::size_t open = value.find_first_of("('\"");
  if (open != std::string_view::npos && open > 0 && value[open] == '(' && value.ends_with(')'))
    value = trim(value.substr(open + 1, value.size() - open - 2));
  if (value.starts_with("u'") || value.starts_with("u\"")) value.remove_prefix(1);
  if (value.size() > 1 && (value[0] == '\'' || value[0] == '"') && value.back() == value[0])
    value = value.substr(1, value.size() - 2);
  return std::string(value == "None" ? "" : value);
}

struct PythonEdge {
  std::array<std::string_view, 2> ends;
  std::vector<std::string> fields;
};

/// New attributes are added to `schema`.
PythonEdge read_python_edge(const LineReader& lines, EdgeSchema& schema) {
  const std::string_view line = trim(lines.rest_of_line());
  const std::size_t open = line.find('{');
  if (open == std::string_view::npos || !line.ends_with('}'))
    throw lines.fault("expected two nodes, and their edge's attributes in braces");
  auto ends = split_python(line.substr(0, open), "\t,;|", false);
  if (ends.size() != 2) ends = split_python(line.substr(0, open), " \t", false);
  if (ends.size() != 2)
    throw lines.fault("expected two nodes before the braces, found {}", ends.size());

  PythonEdge edge{{ends[0], ends[1]}, {}};
  for (const std::string_view item :
       split_python(line.substr(open + 1, line.size() - open - 2), ",", true)) {
    const auto halves = split_python(item, ":", true);
    if (halves.size() < 2) throw lines.unexpected("an attribute such as 'weight': 3", item);
    const std::string name = lower_case(plain_value(halves[0]));
    if (!schema.column(name)) schema.names.push_back(name);
    edge.fields.resize(schema.names.size());
    edge.fields[*schema.column(name)] = plain_value(halves[1]);
  }
  return edge;
}

}  // namespace

bool looks_like_networkx(std::string_view text) {
  LineReader lines(text, {});
  while (lines.next_line() && lines.peek_word().starts_with('#')) {
  }
  const std::string_view line = trim(lines.rest_of_line());
  const std::size_t open = line.find('{');
  return open != std::string_view::npos && open > 2 && line.ends_with('}') &&
         (line.ends_with("{}") || line.find(':', open) != std::string_view::npos);
}

Network read_networkx(std::string_view text, const NetworkOptions& options) {
  const auto for_each_line = [&](const auto& visit) {
    for (LineReader lines(text, options.file); lines.next_line();) {
      if (!lines.peek_word().starts_with('#')) visit(lines);
    }
  };
  EdgeSchema schema{};
  for_each_line([&](const LineReader& lines) { read_python_edge(lines, schema); });
  schema.choose_cost(options, {"weight", "cost", "length", "distance"});

  Network network;
  NodeNames names(network);
  EdgeBuilder edges(schema, options, network);
  std::uint64_t unweighted = 0;
  for_each_line([&](const LineReader& lines) {
    auto [ends, values] = read_python_edge(lines, schema);
    values.resize(schema.names.size());
    if (schema.cost && values[*schema.cost].empty()) {
      values[*schema.cost] = "1";
      ++unweighted;
    }
    ListedFields fields(std::move(values), [&] { return lines.place(); });
    edges.add(
        {names.find_or_add(ends[0], network.labels), names.find_or_add(ends[1], network.labels)},
        fields, Way::forward);
  });
  edges.finish();
  if (unweighted > 0)
    network.notes.push_back(fmt::format("the cost is 1, as in NetworkX, for {} with no {}",
                                        counted(unweighted, "edge"), schema.names[*schema.cost]));
  settle_labels(options.file, network);
  return network;
}

}  // namespace parpath
