// The test problems of Bertsekas, Guerriero and Musmanno (1996), section 4 and Table 1. They are of
// the same families and sizes as the paper's, but not the same graphs.
#include <algorithm>
#include <numeric>

#include "algorithms/support/random.hpp"
#include "scenarios/input/generate/recipe.hpp"
#include "scenarios/input/network/readers.hpp"

namespace parpath {
namespace {

class Builder {
 public:
  Builder(Recipe& recipe, std::uint64_t nodes, std::uint64_t arcs, const std::string& name)
      : random_(recipe.seed()),
        heaviest_(recipe.whole_number("max-weight", 1000, 1, 1000000000)),
        arc_count_(arcs) {
    recipe.refuse_other_keys();
    network_.reserve(nodes, arcs, name);
  }

  /// Node 1 is in the south-west corner.
  Network grid(std::uint32_t side, bool euclidean) {
    for (std::uint32_t node = 0; node < network_.node_count; ++node) {
      const std::uint32_t row = node / side;
      network_.points.push_back({1.0 * (node % side), 1.0 * row, 0});
      if (node % side > 0) add_both_ways(node, node - 1);
      if (row > 0) add_both_ways(node, node - side);
    }
    return with_random_arcs(euclidean);
  }

  /// As NETGEN does, a skeleton first, so that every node can be reached.
  Network netgen() {
    std::vector<std::uint32_t> order(network_.node_count);
    std::iota(order.begin(), order.end(), 0);
    for (std::size_t i = order.size() - 1; i > 1; --i)
      std::swap(order[i], order[1 + random_.below(i)]);
    for (std::size_t i = 0; i < order.size(); ++i) add(order[i], order[(i + 1) % order.size()]);
    return with_random_arcs(false);
  }

  Network dense() {
    for (std::uint32_t a = 0; a < network_.node_count; ++a) {
      for (std::uint32_t b = 0; b < a; ++b) add_both_ways(a, b);
    }
    return std::move(network_);
  }

 private:
  void add(std::uint32_t tail, std::uint32_t head, double scale = 1) {
    network_.arcs.push_back({tail, head, scale * (1 + random_.below(heaviest_))});
  }

  void add_both_ways(std::uint32_t a, std::uint32_t b) {
    add(a, b);
    add(b, a);
  }

  Network with_random_arcs(bool euclidean) {
    const std::uint32_t nodes = network_.node_count;
    while (network_.arcs.size() < arc_count_) {
      const std::uint32_t tail = random_.below(nodes);
      const std::uint32_t head = (tail + 1 + random_.below(nodes - 1)) % nodes;
      add(tail, head, euclidean ? length(network_.points[head] - network_.points[tail]) : 1);
    }
    return std::move(network_);
  }

  Random random_;
  std::uint32_t heaviest_;
  std::uint64_t arc_count_;
  Network network_;
};

}  // namespace

Network generate_network(const std::string& name) {
  Recipe recipe(
      name, {"grid", "euclid", "netgen", "dense", "kronecker", "G1", "G2", "G3", "G4", "E1", "E2",
             "E3",   "E4",     "N1",     "N2",    "N3",        "N4", "C1", "C2", "C3", "C4"});
  const std::string& family = recipe.family();
  if (family == "kronecker") return generate_kronecker(recipe, name);
  const bool is_preset = family.size() == 2;
  const auto size = [&](const char* key, std::uint32_t usual,
                        const std::array<std::uint32_t, 4>& presets, std::uint32_t most) {
    return is_preset ? presets[family[1] - '1'] : recipe.whole_number(key, usual, 2, most);
  };
  const auto arc_count = [&](std::uint32_t least) {
    return is_preset
               ? 1000000
               : recipe.whole_number(
                     "arcs", std::min(3 * std::uint64_t{least}, std::uint64_t{max_node_count}),
                     least, max_node_count);
  };

  if (family[0] == 'g' || family[0] == 'e') {
    const std::uint32_t side = size("side", 100, {266, 224, 202, 188}, 20000);
    return Builder(recipe, side * side, arc_count(4 * side * (side - 1)), name)
        .grid(side, family[0] == 'e');
  }
  if (family[0] == 'n') {
    const std::uint32_t nodes = size("nodes", 10000, {31622, 15811, 11952, 10000}, max_node_count);
    return Builder(recipe, nodes, arc_count(nodes), name).netgen();
  }
  const std::uint64_t nodes = size("nodes", 250, {250, 500, 750, 1000}, 46000);
  return Builder(recipe, nodes, nodes * (nodes - 1), name).dense();
}

}  // namespace parpath
