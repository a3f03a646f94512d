// A projection stretches the ground. Web Mercator doubles lengths at 60 degrees.
#pragma once

#include <filesystem>
#include <vector>

#include "scenarios/input/gis/map_frame.hpp"
#include "scenarios/scenario/input.hpp"

namespace parpath {

/// Whether lengths must be carried from the map to the ground. If they stay on a map that is off by
/// over 1 % within `box`, a note says so.
bool needs_unprojecting(Lengths wanted, const MapFrame& frame, const Box& box,
                        const std::filesystem::path& file, std::vector<std::string>& notes);

/// Earth-centred positions of a projection's points, on the ellipsoid. NaN for one off the globe.
std::vector<Point> on_the_ground(const MapFrame& frame, std::vector<Point> points);

}  // namespace parpath
