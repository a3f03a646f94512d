#include "platforms/text/words.hpp"
#include "scenarios/input/network/readers.hpp"

namespace parpath {
namespace {

struct Banner {
  bool is_pattern;
  bool is_symmetric;
};

Banner read_banner(LineReader lines) {
  lines.require_line("a header");
  const auto one_of = [&](std::initializer_list<std::string_view> names,
                          std::string_view expected) {
    std::string word = lower_case(lines.word());
    if (std::ranges::find(names, word) == names.end()) throw lines.unexpected(expected, word);
    return word;
  };
  one_of({"%%matrixmarket", "%matrixmarket"}, "\"%%MatrixMarket\"");
  one_of({"matrix"}, "\"matrix\"");
  one_of({"coordinate"},
         "\"coordinate\", a sparse matrix (an array of positions goes with --coordinates)");
  const bool is_pattern = one_of({"real", "double", "integer", "unsigned-integer", "pattern"},
                                 "real, integer or pattern values") == "pattern";
  if (lines.at_line_end()) return {is_pattern, false};
  return {is_pattern, one_of({"general", "symmetric"}, "general or symmetric") == "symmetric"};
}

}  // namespace

Network read_matrix_market(std::string_view text, const std::filesystem::path& path) {
  const Banner banner = read_banner(LineReader(text, path));
  LineReader lines(text, path, "%");
  lines.require_line("the matrix's size");
  const auto rows = lines.number<std::uint64_t>("the number of rows");
  const auto columns = lines.number<std::uint64_t>("the number of columns");
  const auto entries = lines.number<std::uint64_t>("the number of entries");
  if (rows != columns)
    throw lines.fault("the matrix is {} x {}; a network's is square", rows, columns);
  lines.require_room(entries, 4, "entries");

  Network network;
  network.is_two_way = banner.is_symmetric;
  network.reserve(rows, entries * (banner.is_symmetric ? 2 : 1), lines.place());
  NumberStyle style;
  const std::string promised =
      fmt::format("the {} that its header promises", counted(entries, "entry", "entries"));
  for (std::uint64_t entry = 0; entry < entries; ++entry) {
    if (!lines.next_line())
      throw lines.fault("the file ends after {} of {}", with_commas(entry), promised);
    const Arc arc{read_node(lines, network.node_count), read_node(lines, network.node_count),
                  banner.is_pattern ? 1 : read_weight(lines, style, network)};
    if (banner.is_pattern && parse_number<double>(lines.peek_word()) == 1) lines.word();
    lines.require_line_end();
    network.arcs.push_back(arc);
    if (banner.is_symmetric && arc.tail != arc.head)
      network.arcs.push_back({arc.head, arc.tail, arc.cost});
  }
  if (lines.next_line()) throw lines.fault("the file goes on after {}", promised);
  style.conclude(network.notes);
  return network;
}

}  // namespace parpath
