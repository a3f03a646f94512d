#include "scenarios/input/input.hpp"

#include "algorithms/support/text.hpp"

namespace parpath {

std::string InputFacts::count_of_sites() const {
  return counted(sites, site_noun, site_noun == "vertex" ? "vertices" : "");
}

std::vector<ResolvedPlace> Input::locate_all(std::span<const GlobalNode> nodes) const {
  std::vector<ResolvedPlace> places;
  for (const GlobalNode node : nodes) places.push_back(locate(node));
  return places;
}

}  // namespace parpath
