#include "scenarios/input/network/network.hpp"

#include <future>

#include "algorithms/support/sorted.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/input/network/readers.hpp"
#include "scenarios/input/network/saved_solution.hpp"
#include "scenarios/input/text/file_name.hpp"
#include "scenarios/support/memory.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {
namespace {

Network read_as_given(const NetworkOptions& options) {
  const auto coordinates = coordinates_file(options);
  auto text_of_coordinates =
      std::async(coordinates ? std::launch::async : std::launch::deferred,
                 [&] { return as_utf8(read_contents(*coordinates), *coordinates); });
  Network network = read_network_file(options);
  if (network.zone_count > 0 && options.allows_negative) {
    throw bad_input(
        "{}: paths may not pass through its {}, which all-pairs cannot honour; --through-zones "
        "lets them",
        options.file.string(), counted(network.zone_count, "zone"));
  }
  if (network.negative_weight && !options.allows_negative) throw Error(*network.negative_weight);
  if (options.undirected && !std::exchange(network.is_two_way, true)) {
    const std::size_t count = network.arcs.size();
    network.reserve(network.node_count, 2 * count, options.file.string());
    for (std::size_t i = 0; i < count; ++i) {
      const Arc arc = network.arcs[i];
      if (arc.tail != arc.head) network.arcs.push_back({arc.head, arc.tail, arc.cost});
    }
  }
  if (coordinates) {
    network.points = read_coordinates(text_of_coordinates.get(), *coordinates, network);
    network.crs.clear();
  }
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
  if (const std::string name = without_gz(options.file); lower_case(name).ends_with("_net.tntp"))
    return file_beside(name.substr(0, name.size() - 9) + ".tntp", "_node.tntp");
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
