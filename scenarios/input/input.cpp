#include "scenarios/input/input.hpp"

#include "platforms/text/words.hpp"

namespace parpath {

std::string InputFacts::count_of_sites() const {
  return counted(sites, site_noun, site_noun == "vertex" ? "vertices" : "");
}

std::vector<ResolvedPlace> Input::locate_all(std::span<const GlobalNode> nodes) const {
  std::vector<ResolvedPlace> places;
  for (const GlobalNode node : nodes) places.push_back(locate(node));
  return places;
}

double cost_along(const Reference& reference, std::span<const ResolvedPlace> path) {
  double cost = 0;
  for (std::size_t step = 1; step < path.size(); ++step) {
    cost +=
        reference.graph
            ->arc_cost(reference.node_of(path[step - 1].node), reference.node_of(path[step].node))
            .value_or(unreached);
  }
  return cost;
}

}  // namespace parpath
