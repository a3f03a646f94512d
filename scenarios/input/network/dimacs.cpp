#include "platforms/text/words.hpp"
#include "scenarios/input/network/readers.hpp"

namespace parpath {
namespace {

/// Moves to the next line that is no comment, and gives its letter; 0 at the end of the file.
char next_kind(LineReader& lines) {
  while (lines.next_line()) {
    const std::string_view word = lines.word();
    const char kind = static_cast<char>(word.front() | 0x20);  // In lower case.
    if (kind == 'c') continue;
    if (word.size() > 1 || (kind != 'a' && kind != 'p'))
      throw lines.unexpected("a line that begins with a, p or c", word);
    return kind;
  }
  return 0;
}

/// With no header, the nodes are those that the arcs name.
void read_bare_arcs(LineReader& lines, NumberStyle& style, Network& network) {
  std::vector<std::uint64_t> ends;
  for (char kind = 'a'; kind != 0; kind = next_kind(lines)) {
    if (kind == 'p') throw lines.fault("the p line must come before the arcs");
    for (int end = 0; end < 2; ++end)
      ends.push_back(lines.number<std::uint64_t>("a node's number"));
    network.arcs.push_back({0, 0, read_weight(lines, style, network)});
    lines.require_line_end();
  }
  number_nodes_as_named(ends, network);
  network.notes.push_back(lines.path().filename().string() +
                          " has no p line, so nothing shows whether it is whole");
}

void read_promised_arcs(LineReader& lines, NumberStyle& style, Network& network) {
  if (lower_case(lines.peek_word()) == "aux")
    throw lines.fault("these are coordinates; give the .gr file that they belong to");
  if (lower_case(lines.peek_word()) != "sp")
    throw lines.unexpected("\"sp\", a shortest-path problem", lines.word());
  lines.word();
  const auto nodes = lines.number<std::uint64_t>("the number of nodes");
  const auto promised = lines.number<std::uint64_t>("the number of arcs");
  lines.require_room(promised, 8, "arcs");
  network.reserve(nodes, promised, lines.place());

  while (const char kind = next_kind(lines)) {
    if (kind == 'p') throw lines.fault("there is a second p line");
    if (network.arcs.size() == promised)
      throw lines.fault("the file goes on after the {} that its header promises",
                        counted(promised, "arc"));
    network.arcs.push_back({read_node(lines, network.node_count),
                            read_node(lines, network.node_count),
                            read_weight(lines, style, network)});
    lines.require_line_end();
  }
  if (network.arcs.size() < promised) {
    throw lines.fault("the file ends after {} of the {} that its header promises",
                      with_commas(network.arcs.size()), counted(promised, "arc"));
  }
}

}  // namespace

Network read_dimacs(std::string_view text, const std::filesystem::path& path) {
  LineReader lines(text, path);
  NumberStyle style;
  Network network;
  const char first = next_kind(lines);
  if (first == 0) throw lines.fault("the file ends without a p line or an arc");
  (first == 'p' ? read_promised_arcs : read_bare_arcs)(lines, style, network);
  style.conclude(network.notes);
  return network;
}

}  // namespace parpath
