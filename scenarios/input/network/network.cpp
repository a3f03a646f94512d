#include "scenarios/input/network/network.hpp"

#include "algorithms/support/sorted.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/input/network/readers.hpp"
#include "scenarios/input/network/saved_solution.hpp"
#include "scenarios/input/text/file_name.hpp"
#include "scenarios/support/memory.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {
namespace {

/// Whether the first lines are those of DIMACS: comments, and then a problem or arcs.
bool looks_like_dimacs(std::string_view text, const std::filesystem::path& path) {
  LineReader lines(text, path);
  while (lines.next_line()) {
    const std::string kind = lower_case(lines.word());
    if (kind == "c") continue;
    const std::string_view second = lines.word();
    const bool has_number = parse_number<std::uint64_t>(lines.word()).has_value();
    if (kind == "p") return (has_number && !lines.at_line_end()) || lower_case(second) == "aux";
    return kind == "a" && has_number && parse_number<std::uint64_t>(second) && !lines.at_line_end();
  }
  return false;
}

NetworkFormat recognise(std::string_view text, const std::filesystem::path& path) {
  const std::string extension = plain_extension(path);
  if (lower_case(trim(text.substr(0, 100))).starts_with("%%matrixmarket"))
    return NetworkFormat::matrix_market;
  if (looks_like_dimacs(text, path)) return NetworkFormat::dimacs;
  if (extension == ".graph" || extension == ".metis") return NetworkFormat::metis;
  if (extension == ".mtx") return NetworkFormat::matrix_market;
  if (extension == ".gr") return NetworkFormat::dimacs;
  return NetworkFormat::automatic;
}

/// As SNAP and KONECT do, in the comments at the top.
bool says_it_is_undirected(std::string_view text, const std::filesystem::path& path) {
  LineReader lines(text, path);
  while (lines.next_line() && lines.peek_word().find_first_of("#%") == 0) {
    const std::string line = lower_case(lines.rest_of_line());
    if (line.starts_with("% sym") || line.find("undirected") != std::string::npos) return true;
  }
  return false;
}

Network read_edges(std::string_view text, const NetworkOptions& options) {
  Network network = read_edge_list(text, options.file, options.columns);
  if (!options.undirected && says_it_is_undirected(text, options.file)) {
    network.notes.push_back(
        options.file.filename().string() +
        " says that it is undirected, but its edges are one-way without --undirected");
  }
  return network;
}

Network read_file(const NetworkOptions& options) {
  const std::filesystem::path& path = options.file;
  const std::string text = as_utf8(read_contents(path), path);
  if (trim(text).empty()) throw bad_input("{}: the file is empty", path.string());
  if (text.substr(0, 1000).find('\0') != std::string::npos)
    throw bad_input("{}: not text, so no network that parpath reads", path.string());

  NetworkFormat format = options.format;
  if (!options.columns.empty()) format = NetworkFormat::edges;
  if (format == NetworkFormat::automatic) format = recognise(text, path);
  if (format == NetworkFormat::dimacs) return read_dimacs(text, path);
  if (format == NetworkFormat::matrix_market) return read_matrix_market(text, path);
  if (format == NetworkFormat::metis) return read_metis(text, path);
  if (format == NetworkFormat::automatic) {
    // METIS has no signature, but an edge list will hardly agree with its counts by chance.
    try {
      Network network = read_metis(text, path);
      network.notes.push_back(path.filename().string() +
                              " is read as METIS (--format edges reads it as an edge list)");
      return network;
    } catch (const Error&) {
      return read_edges(text, options);
    }
  }
  return read_edges(text, options);
}

Network read_as_given(const NetworkOptions& options) {
  Network network =
      is_generated(options.file) ? generate_network(options.file) : read_file(options);
  if (network.negative_weight && !options.allows_negative) throw Error(*network.negative_weight);
  if (options.undirected && !std::exchange(network.is_two_way, true)) {
    const std::size_t count = network.arcs.size();
    network.reserve(network.node_count, 2 * count, options.file.string());
    for (std::size_t i = 0; i < count; ++i) {
      const Arc arc = network.arcs[i];
      if (arc.tail != arc.head) network.arcs.push_back({arc.head, arc.tail, arc.cost});
    }
  }
  if (const auto file = coordinates_file(options))
    network.points = read_coordinates(*file, network);
  return network;
}

}  // namespace

void Network::reserve(std::uint64_t nodes, std::uint64_t arc_count, std::string_view where) {
  const std::string what = fmt::format("{}: a network of {} and {}", where, counted(nodes, "node"),
                                       counted(arc_count, "arc"));
  if (nodes == 0 || nodes > max_node_count || arc_count > max_node_count) {
    throw bad_input("{} is outside the limits of 1 to {} nodes and as many arcs", what,
                    with_commas(max_node_count));
  }
  require_memory(bytes_for(static_cast<double>(nodes), static_cast<double>(arc_count)), what);
  node_count = static_cast<std::uint32_t>(nodes);
  arcs.reserve(arc_count);
}

std::optional<std::uint32_t> Network::node_numbered(std::uint64_t number) const {
  const std::uint64_t node = numbers.empty() ? number - first_number : place_in(numbers, number);
  if (!labels.empty() || node >= node_count || number_of(node) != number) return std::nullopt;
  return static_cast<std::uint32_t>(node);
}

void number_nodes_as_named(const std::vector<std::uint64_t>& ends, Network& network) {
  network.numbers = ends;
  sort_and_drop_repeats(network.numbers);
  network.node_count = static_cast<std::uint32_t>(network.numbers.size());
  for (std::size_t i = 0; i < network.arcs.size(); ++i) {
    network.arcs[i].tail = place_in(network.numbers, ends[2 * i]);
    network.arcs[i].head = place_in(network.numbers, ends[2 * i + 1]);
  }
}

std::optional<std::filesystem::path> coordinates_file(const NetworkOptions& options) {
  if (!options.coordinates.empty()) return options.coordinates;
  if (is_generated(options.file)) return std::nullopt;
  const std::string extension = plain_extension(options.file);
  if (extension == ".mtx") return file_beside(options.file, "_coord.mtx");
  return extension == ".gr" ? file_beside(options.file, ".co") : std::nullopt;
}

Network read_network(const NetworkOptions& options) {
  if (options.solution.empty()) return read_as_given(options);
  Network network = SavedSolution(options.solution).network();
  if (options.file != options.solution) {
    const std::uint32_t saved = checksum_of(network);
    network = read_as_given(options);
    if (checksum_of(network) != saved) {
      throw bad_input(
          "{} is of another network than {}: their checksums are {:08x} and {:08x}. It holds its "
          "own, so --graph may be left out",
          options.solution.string(), options.file.string(), saved, checksum_of(network));
    }
  }
  if (!options.changes.empty()) apply_changes(options.changes, network);
  return network;
}

}  // namespace parpath
