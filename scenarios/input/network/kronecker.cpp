// The graph of the Graph500 benchmark, as its specification defines it. Its random numbers are our
// own, so it is of the same kind as the reference code's, but not the same graph.
#include <numeric>

#include "algorithms/support/random.hpp"
#include "scenarios/input/network/readers.hpp"

namespace parpath {
namespace {

/// Each bit of its ends comes from a quarter of the adjacency matrix, which is chosen with the
/// chances 0.57, 0.19, 0.19 and 0.05.
Arc kronecker_edge(std::uint32_t scale, Random& random) {
  Arc edge{0, 0, random.fraction()};
  for (std::uint32_t bit = 0; bit < scale; ++bit) {
    const double draw = random.fraction();
    const auto quarter = static_cast<std::uint32_t>(draw >= 0.57) +
                         static_cast<std::uint32_t>(draw >= 0.76) +
                         static_cast<std::uint32_t>(draw >= 0.95);
    edge.tail |= quarter / 2 << bit;
    edge.head |= quarter % 2 << bit;
  }
  return edge;
}

}  // namespace

Network generate_kronecker(Recipe& recipe, const std::string& name) {
  const std::uint32_t scale = recipe.whole_number("scale", 16, 1, 29);
  const std::uint64_t nodes = std::uint64_t{1} << scale;
  const std::uint64_t edges = nodes * recipe.whole_number("edge-factor", 16, 1, 1024);
  Random random(recipe.seed());
  recipe.refuse_other_keys();
  Network network;
  network.reserve(nodes, 2 * edges, name);

  // Shuffled, so that a node's number tells nothing of its degree.
  std::vector<std::uint32_t> numbers(nodes);
  std::iota(numbers.begin(), numbers.end(), 0);
  for (std::uint64_t i = nodes - 1; i > 0; --i) std::swap(numbers[i], numbers[random.below(i + 1)]);
  for (std::uint64_t i = 0; i < edges; ++i) {
    const auto [one, other, cost] = kronecker_edge(scale, random);
    network.arcs.push_back({numbers[one], numbers[other], cost});
    network.arcs.push_back({numbers[other], numbers[one], cost});
  }
  return network;
}

}  // namespace parpath
