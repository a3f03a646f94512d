#pragma once

#include <span>
#include <vector>

#include "scenarios/launch/result.hpp"

namespace parpath {

/// Adds up the wasted work in each of 16 x 16 equal rectangles of the map, and gives those that
/// have any, the worst first. An input with no map gives none.
std::vector<PlaceWaste> map_waste(const Input& input, std::span<const NodeWaste> waste_of_node);

}  // namespace parpath
