#include "scenarios/launch/waste_map.hpp"

#include <algorithm>

namespace parpath {

std::vector<PlaceWaste> map_waste(const Input& input, std::span<const NodeWaste> waste_of_node) {
  constexpr int side = 16;

  if (!input.has_map()) return {};
  const Box map = bounding_box(input.site_points());
  const double width = map.width() / side;
  const double height = map.height() / side;
  const auto slice = [](double offset, double size) {
    return size > 0 ? std::clamp(static_cast<int>(offset / size), 0, side - 1) : 0;
  };

  std::vector<PlaceWaste> places(side * side);
  for (const auto& [node, waste] : waste_of_node) {
    const Point at = input.position(node);
    const int column = slice(at.x - map.west, width);
    const int row = slice(at.y - map.south, height);
    PlaceWaste& place = places[row * side + column];
    place.box = {map.west + column * width, map.south + row * height,
                 map.west + (column + 1) * width, map.south + (row + 1) * height};
    place.waste.add(waste);
  }
  std::erase_if(places, [](const PlaceWaste& place) { return place.waste.errors == 0; });
  std::ranges::stable_sort(places, std::greater(),
                           [](const PlaceWaste& place) { return place.waste.time; });
  return places;
}

}  // namespace parpath
