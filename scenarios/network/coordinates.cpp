#include "algorithms/support/sorted.hpp"
#include "algorithms/support/text.hpp"
#include "algorithms/support/text_file.hpp"
#include "scenarios/network/readers.hpp"

namespace parpath {
namespace {

// The array holds all the x, then all the y, and then perhaps all the z.
std::vector<Point> read_array(LineReader lines, std::uint32_t node_count) {
  lines.require_line("the array's size");
  const auto rows = lines.number<std::uint64_t>("the number of rows");
  const auto columns = lines.number<std::uint64_t>("the number of columns");
  if (rows != node_count || columns < 2 || columns > 3 || !lines.at_line_end()) {
    throw lines.fault("expected an array of {} rows, one for each node, and 2 or 3 columns",
                      node_count);
  }
  std::vector<Point> points(node_count);
  constexpr std::array axes{&Point::x, &Point::y, &Point::z};
  for (const auto axis : std::span(axes).first(columns)) {
    for (Point& point : points) {
      if (lines.at_line_end()) lines.require_line("all the coordinates that its header promises");
      point.*axis = lines.finite_number("a coordinate");
    }
  }
  if (!lines.at_line_end() || lines.next_line())
    throw lines.fault("the file goes on after its array");
  return points;
}

std::vector<Point> read_dimacs_points(LineReader lines, const Network& network) {
  std::vector<Point> points(network.node_count);
  std::vector<bool> is_placed(network.node_count);
  const auto number_of = [&](std::uint64_t node) {
    return network.numbers.empty() ? node + network.first_number : network.numbers[node];
  };
  while (lines.next_line()) {
    const std::string_view kind = lines.word();
    if (kind != "v" && kind != "V") {
      if (kind.find_first_of("cCpP") != 0)
        throw lines.unexpected("a line that begins with v, p or c", kind);
      continue;
    }
    const auto number = lines.number<std::uint64_t>("a node's number");
    const std::uint64_t node =
        network.numbers.empty() ? number - network.first_number : place_in(network.numbers, number);
    if (node >= network.node_count || number_of(node) != number)
      throw lines.fault("the network has no node {}", number);
    if (is_placed[node]) throw lines.fault("node {} is placed twice", number);
    is_placed[node] = true;
    points[node] = {lines.finite_number("a number for x"), lines.finite_number("a number for y"),
                    0};
    lines.require_line_end();
  }
  if (const auto missed = std::find(is_placed.begin(), is_placed.end(), false);
      missed != is_placed.end()) {
    throw lines.fault("the file ends without placing node {}",
                      number_of(missed - is_placed.begin()));
  }
  return points;
}

}  // namespace

std::vector<Point> read_coordinates(const std::filesystem::path& path, const Network& network) {
  if (!network.labels.empty())
    throw bad_input("{}: coordinates need a network whose nodes are numbers", path.string());
  const std::string text = as_utf8(read_contents(path), path);
  if (trim(text).starts_with('%'))
    return read_array(LineReader(text, path, "%"), network.node_count);
  return read_dimacs_points(LineReader(text, path), network);
}

}  // namespace parpath
