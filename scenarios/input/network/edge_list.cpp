#include "platforms/text/words.hpp"
#include "scenarios/input/network/edge_builder.hpp"
#include "scenarios/input/network/edge_columns.hpp"
#include "scenarios/input/network/node_names.hpp"
#include "scenarios/input/network/readers.hpp"
#include "scenarios/input/text/comment.hpp"

namespace parpath {
namespace {

class RowFields final : public EdgeFields {
 public:
  explicit RowFields(TableReader& table) : table_(table) {}

  std::string_view text(std::size_t column) const override { return table_.field(column); }
  double number(std::size_t column) override { return table_.number(column, "a weight"); }
  std::string place() const override { return table_.lines().place(); }

 private:
  TableReader& table_;
};

/// What the comments at the top say, as those of KONECT and SNAP do.
struct Preamble {
  Preamble(std::string_view text, const std::filesystem::path& path) {
    LineReader lines(text, path);
    while (lines.next_line() && is_comment(lines.rest_of_line())) {
      const std::string line = lower_case(lines.rest_of_line());
      if (lines.word() == "%" && konect_kind.empty()) {
        const std::string kind = lower_case(lines.word());
        if (kind == "sym" || kind == "asym" || kind == "bip") konect_kind = kind;
      }
      says_undirected = says_undirected || line.find("undirected") != std::string::npos;
      says_bipartite = says_bipartite || line.find("bipartite") != std::string::npos;
    }
  }

  std::string konect_kind;
  bool says_undirected = false;
  bool says_bipartite = false;
};

/// A first edge such as "u v" looks like a header, until one of its ends comes again.
void refuse_doubtful_header(const TableReader& table, const EdgeColumns& used,
                            const Network& network) {
  if (table.header().empty()) return;
  for (const std::string& label : network.labels) {
    if (const std::string name = lower_case(label);
        name == table.header()[used.tail] || name == table.header()[used.head]) {
      throw bad_input(
          "{}: {} is both a column's name and a node; begin the file with one header, such as "
          "from_id and to_id",
          table.lines().path().string(), quote(label));
    }
  }
}

/// Columns such as "user" and "film" may each number their own things from 1.
bool may_have_two_sides(const TableReader& table, const EdgeColumns& used) {
  if (table.header().empty() || used.has_usual_ends) return false;
  const auto stem = [&](std::size_t column) {
    std::string name = table.header()[column];
    std::erase_if(name, [](char letter) { return letter < 'a'; });
    return name;
  };
  const std::string tail = stem(used.tail);
  const std::string head = stem(used.head);
  if (std::min(tail.size(), head.size()) < 3) return false;
  return tail.substr(1) != head.substr(1) &&
         tail.substr(0, tail.size() - 1) != head.substr(0, head.size() - 1);
}

Network read_rows(std::string_view text, const NetworkOptions& options) {
  const std::string name = options.file.filename();
  const Preamble preamble(text, options.file);
  EdgeColumns used(options, !preamble.konect_kind.empty());
  TableReader table(text, options.file, used.header_clues());
  Network network;
  used.find_in(table, network.notes);
  const bool is_bipartite = options.bipartite || preamble.konect_kind == "bip";
  const Way usual =
      preamble.konect_kind == "sym" || preamble.konect_kind == "bip" ? Way::both : Way::forward;

  NodeNames names(network);
  std::array<NodeNames, 2> sides{names, names};
  std::array<std::vector<std::string>, 2> labels_of_side;
  const auto node_in = [&](std::size_t column, std::size_t side) {
    const std::string_view label = table.field(column);
    if (label.empty()) throw table.lines().fault("column {} names no node", column + 1);
    if (!is_bipartite) return names.find_or_add(label, network.labels);
    const std::string& spelling =
        labels_of_side[side][sides[side].find_or_add(label, labels_of_side[side])];
    return names.find_or_add((side == 0 ? "left:" : "right:") + spelling, network.labels);
  };
  EdgeBuilder edges({table.header(), used.weight, {used.tail, used.head}}, options, network);
  for (RowFields fields(table); table.next_row();) {
    if (used.tail != 0 && used.head != 0 && lower_case(table.field(0)) == "total" &&
        trim(table.lines().rest_of_file()).empty())
      throw table.lines().fault(
          "the last row holds a spreadsheet's totals, and is no edge; take it out");
    edges.add({node_in(used.tail, 0), node_in(used.head, 1)}, fields, usual);
  }
  edges.finish();
  refuse_doubtful_header(table, used, network);
  table.conclude(network.notes);
  settle_labels(options.file, network);

  if (is_bipartite) {
    network.notes.push_back(fmt::format(
        "{} is bipartite, so its nodes are named by their side, as {}", name, network.labels[0]));
  } else if (preamble.says_bipartite ||
             (network.labels.empty() && may_have_two_sides(table, used))) {
    network.notes.push_back(
        name + " may be bipartite, but a name means one node in both columns without --bipartite");
  }
  if (preamble.says_undirected && !options.undirected && !network.is_two_way)
    network.notes.push_back(
        name + " says that it is undirected, but its edges are one-way without --undirected");
  return network;
}

/// A first line, or two, of whole numbers that may count the nodes and the edges.
struct LeadingCounts {
  LeadingCounts(std::string_view text, const std::filesystem::path& path) {
    const auto words_of = [](std::string_view line) {
      std::string spaced(line);
      std::ranges::replace_if(
          spaced,
          [](char letter) {
            return std::string_view(",;\t|\r").find(letter) != std::string_view::npos;
          },
          ' ');
      std::vector<std::string> words;
      for (LineReader reader(spaced, {}); !reader.at_line_end() || reader.next_line();)
        words.emplace_back(reader.word());
      return words;
    };
    for (LineReader lines(text, path); lines.next_line();) {
      if (is_comment(lines.rest_of_line())) continue;
      if (rows == 0 && (numbers.empty() ||
                        (numbers.size() == 1 && words_of(lines.rest_of_line()).size() == 1))) {
        for (const std::string& word : words_of(lines.rest_of_line()))
          numbers.push_back(parse_number<std::uint64_t>(word).value_or(0));
        if (numbers.empty() || numbers.size() > 3 || std::ranges::count(numbers, 0) > 0) return;
        end = text.size() - lines.rest_of_file().size();
        place = lines.place();
      } else if (rows++ == 0) {
        has_shape_of_edge = words_of(lines.rest_of_line()).size() == numbers.size();
      }
    }
  }

  bool counts_the_rows() const { return numbers.back() == rows; }

  std::vector<std::uint64_t> numbers;
  std::size_t end = 0;  ///< in the text
  std::string place;
  std::uint64_t rows = 0;  ///< that follow
  bool has_shape_of_edge = false;
};

/// Empty if the first line is an edge after all.
std::optional<Network> read_after_counts(std::string_view text, const NetworkOptions& options) {
  const LeadingCounts counts(text, options.file);
  if (counts.rows == 0 || (counts.has_shape_of_edge &&
                           (!counts.counts_the_rows() || options.format == NetworkFormat::edges)))
    return std::nullopt;
  if (counts.numbers.size() > 1 && !counts.counts_the_rows()) return std::nullopt;

  // Blanked, so that the other lines keep their numbers.
  std::string rest(text);
  for (std::size_t at = 0; at < counts.end; at = std::min(rest.find('\n', at), rest.size()) + 1) {
    if (!is_comment(std::string_view(rest).substr(at))) rest[at] = rest[at] == '\n' ? '\n' : '#';
  }
  Network network = read_rows(rest, options);
  const std::uint64_t last = network.labels.empty() ? network.numbers.back() : network.node_count;
  const std::uint64_t nodes = counts.numbers[0];
  const bool counts_the_nodes = nodes == network.node_count || nodes == last ||
                                (nodes == last + 1 && network.number_of(0) == 0);
  if (counts.has_shape_of_edge &&
      (!counts_the_nodes || counts.numbers[counts.numbers.size() - 2] != nodes))
    return std::nullopt;
  network.notes.push_back(
      counts.place + " is taken for a count of nodes or edges" +
      (counts.has_shape_of_edge ? " (--format edges reads it as an edge)" : ""));
  return network;
}

}  // namespace

Network read_edge_list(std::string_view text, const NetworkOptions& options) {
  if (auto network = read_after_counts(text, options)) return std::move(*network);
  return read_rows(text, options);
}

}  // namespace parpath
