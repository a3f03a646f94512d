
#include "platforms/text/words.hpp"
#include "scenarios/input/network/node_names.hpp"
#include "scenarios/input/network/readers.hpp"
#include "scenarios/input/text/file_name.hpp"
#include "scenarios/input/text/table_reader.hpp"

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

/// Sees that each node gets one position.
class Positions {
 public:
  explicit Positions(const Network& network)
      : network_(network),
        names_(network),
        points_(network.node_count),
        is_placed_(network.node_count) {}

  /// False if the network has no such node.
  bool place(const LineReader& lines, std::string_view name, Point at) {
    const std::uint32_t node = names_.find(name).value_or(network_.node_count);
    if (node >= network_.node_count) return false;
    if (is_placed_[node]) throw lines.fault("node {} is placed twice", name);
    if (!std::isfinite(at.x + at.y))
      throw lines.fault("node {} is placed at {}, {}", name, at.x, at.y);
    is_placed_[node] = true;
    points_[node] = at;
    return true;
  }

  std::vector<Point> take_all(const LineReader& lines) {
    const std::size_t missed =
        std::find(is_placed_.begin(), is_placed_.end(), false) - is_placed_.begin();
    if (missed == points_.size()) return std::move(points_);
    throw lines.fault("the file ends without placing node {}",
                      network_.labels.empty() ? std::to_string(network_.number_of(missed))
                                              : network_.labels[missed]);
  }

 private:
  const Network& network_;
  NodeNames names_;
  std::vector<Point> points_;
  std::vector<bool> is_placed_;
};

std::vector<Point> read_dimacs_points(LineReader lines, const Network& network) {
  Positions positions(network);
  while (lines.next_line()) {
    const std::string_view kind = lines.word();
    if (kind != "v" && kind != "V") {
      if (kind.find_first_of("cCpP") != 0)
        throw lines.unexpected("a line that begins with v, p or c", kind);
      continue;
    }
    const std::string_view name = lines.word();
    const Point at{lines.finite_number("a number for x"), lines.finite_number("a number for y"), 0};
    if (!positions.place(lines, name, at))
      throw lines.fault("the network has no node {}", quote(name));
    lines.require_line_end();
  }
  return positions.take_all(lines);
}

// It may also list nodes that no edge names.
std::vector<Point> read_table(std::string_view text, const std::filesystem::path& path,
                              Network& network) {
  const std::vector<TableReader::Names> names{{"id", "node", "node_id", "osmid"},
                                              {"x", "lon", "lng", "longitude", "easting"},
                                              {"y", "lat", "latitude", "northing"}};
  TableReader table(text, path, names);
  std::vector<std::size_t> columns;
  for (const auto& wanted : names) {
    const auto found = table.columns_named(wanted);
    if (found.size() != 1)
      throw bad_input(
          "{}: expected DIMACS coordinates, a Matrix Market array, or a table with one column each "
          "of id, x and y",
          path.string());
    columns.push_back(found[0]);
  }
  Positions positions(network);
  while (table.next_row()) {
    positions.place(table.lines(), table.field(columns[0]),
                    {table.number(columns[1], "a number for x"),
                     table.number(columns[2], "a number for y"), 0});
  }
  table.conclude(network.notes);
  return positions.take_all(table.lines());
}

}  // namespace

std::vector<Point> read_coordinates(std::string text, const std::filesystem::path& path,
                                    Network& network) {
  if (plain_extension(path) == ".tntp") std::erase(text, ';');  // It only ends a line.
  if (trim(text).empty()) throw bad_input("{}: the file is empty", path.string());
  const bool is_array = trim(text).starts_with('%');
  LineReader first(text, path);
  first.next_line();
  const std::string kind = lower_case(first.word());
  if (!is_array && kind != "c" && kind != "p" && kind != "v")
    return read_table(text, path, network);
  if (!network.labels.empty())
    throw bad_input(
        "{}: this format needs a network whose nodes are numbers; use a table of id, x and y",
        path.string());
  return is_array ? read_array(LineReader(text, path, "%"), network.node_count)
                  : read_dimacs_points(LineReader(text, path), network);
}

}  // namespace parpath
