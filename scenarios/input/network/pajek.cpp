// Pajek's .net: sections that begin with a star. Arcs are one-way, and edges two-way.
#include <set>

#include "platforms/text/words.hpp"
#include "scenarios/input/network/node_names.hpp"
#include "scenarios/input/network/readers.hpp"

namespace parpath {
namespace {

class PajekReader {
 public:
  PajekReader(std::string_view text, const std::filesystem::path& path) : lines_(text, path) {}

  Network read() {
    for (advance(); !lines_.at_line_end();) {
      const std::string section = lower_case(lines_.word());
      if (section == "*partition" || section == "*vector" || section == "*permutation" ||
          section == "*cluster")
        break;
      read_section(section);
    }
    if (network_.node_count == 0) throw lines_.fault("the file ends without *Vertices");
    // Some programs put every vertex at 0, 0.
    const std::vector<Point>& points = network_.points;
    if (placed_ < network_.node_count ||
        std::ranges::count(points, points[0]) == std::ssize(points))
      network_.points.clear();
    network_.is_two_way = !has_arcs_;
    style_.conclude(network_.notes);
    prefer_numeric_labels();
    return std::move(network_);
  }

 private:
  /// NetworkX writes its nodes' own numbers as labels, and those are the ones that its user knows.
  void prefer_numeric_labels() {
    std::set<std::uint64_t> numbers;
    for (const std::string& label : network_.aliases) {
      if (const auto number = parse_number<std::uint64_t>(label)) numbers.insert(*number);
    }
    if (numbers.size() < network_.node_count) return;
    network_.labels = std::exchange(network_.aliases, {});
    settle_labels(lines_.path(), network_);
    network_.notes.push_back(lines_.path().filename().string() +
                             " has numbers for labels, and its vertices are known by those");
  }

  /// To the next line that is no comment. False if that begins a section, or there is none.
  bool advance() {
    while (lines_.next_line() && lines_.peek_word().starts_with('%')) {
    }
    return !lines_.at_line_end() && !lines_.peek_word().starts_with('*');
  }

  void read_section(const std::string& section) {
    if (section == "*network" && network_.node_count == 0) {
      advance();
    } else if (section == "*vertices" && network_.node_count == 0) {
      read_vertices();
    } else if (network_.node_count == 0) {
      throw lines_.unexpected("*Vertices", section);
    } else if (section == "*arcs" || section == "*edges") {
      while (advance()) read_link(section == "*edges");
    } else if (section == "*arcslist" || section == "*edgeslist") {
      while (advance()) {
        for (const std::uint32_t tail = node(); !lines_.at_line_end();)
          add({tail, node(), 1}, section == "*edgeslist");
      }
    } else if (section == "*matrix") {
      read_matrix();
    } else {
      throw lines_.unexpected("*Arcs, *Edges, *Arcslist, *Edgeslist or *Matrix, of one network",
                              section);
    }
  }

  std::uint32_t node() { return read_node(lines_, network_.node_count); }

  void add(Arc arc, bool is_two_way) {
    has_arcs_ = has_arcs_ || !is_two_way;
    network_.arcs.push_back(arc);
    if (is_two_way && arc.tail != arc.head) network_.arcs.push_back({arc.head, arc.tail, arc.cost});
  }

  void read_vertices() {
    network_.reserve(lines_.number<std::uint64_t>("the number of vertices"), 0, lines_.place());
    if (!lines_.at_line_end()) first_mode_ = node() + 1;
    while (advance()) {
      network_.aliases.resize(network_.node_count);
      network_.points.resize(network_.node_count);
      const std::uint32_t vertex = node();
      network_.aliases[vertex] = read_label();
      const auto x = parse_number<double>(lines_.word());
      const auto y = parse_number<double>(lines_.word());
      if (!x || !y || !std::isfinite(*x + *y)) continue;
      network_.points[vertex] = {*x, *y, 0};
      ++placed_;
    }
  }

  std::string read_label() {
    if (!lines_.peek_word().starts_with('"')) return std::string(lines_.word());
    const std::string_view rest = lines_.rest_of_line();
    const std::size_t close = rest.find('"', 1);
    if (close == std::string_view::npos) throw lines_.fault("a quote is never closed");
    while (!lines_.at_line_end() && lines_.rest_of_line().data() <= &rest[close]) lines_.word();
    return std::string(rest.substr(1, close - 1));
  }

  // How to draw it, or when it exists, may follow: "c Blue", "[1-3]".
  void read_link(bool is_two_way) {
    Arc arc{node(), node(), 1};
    const std::string_view next = lines_.peek_word();
    const bool is_drawing =
        !next.empty() &&
        (std::isalpha(static_cast<unsigned char>(next[0])) != 0 || next[0] == '[') &&
        !parse_number<double>(next) &&
        (next[0] == '[' || next.size() < trim(lines_.rest_of_line()).size());
    if (!next.empty() && !is_drawing) arc.cost = read_weight(lines_, style_, network_);
    add(arc, is_two_way);
  }

  // In a two-mode network, the rows are one mode and the columns the other.
  void read_matrix() {
    const std::uint32_t rows = first_mode_ > 0 ? first_mode_ : network_.node_count;
    while (!lines_.at_line_end()) lines_.word();
    for (std::uint32_t tail = 0; tail < rows; ++tail) {
      for (std::uint32_t head = first_mode_; head < network_.node_count; ++head) {
        if (lines_.at_line_end() && !advance())
          throw lines_.fault("the matrix ends in row {}", tail + 1);
        if (const double cost = read_weight(lines_, style_, network_); cost != 0)
          add({tail, head, cost}, first_mode_ > 0);
      }
    }
    if (!lines_.at_line_end() || advance())
      throw lines_.fault("the matrix goes on after its last row");
  }

  LineReader lines_;
  NumberStyle style_;
  Network network_;
  std::uint32_t first_mode_ = 0;  ///< how many vertices it has, in a two-mode network
  std::uint32_t placed_ = 0;
  bool has_arcs_ = false;
};

}  // namespace

Network read_pajek(std::string_view text, const std::filesystem::path& path) {
  return PajekReader(text, path).read();
}

}  // namespace parpath
