#pragma once

#include "scenarios/input/gis/map_frame.hpp"
#include "scenarios/scenario/place.hpp"

namespace parpath {

/// For a place that is on the map: its coordinates in `frame`. `file` is for errors.
Point point_in(const Place& place, const MapFrame& frame, const Box& box, const std::string& file);

/// The same, refusing one outside the box.
Point point_within(const Place& place, const Box& box, const MapFrame& frame,
                   const std::string& file);

/// For the error of a place in degrees that misses a projected map: where that map is.
std::string hint_for(const Place& place, const MapFrame& frame, const Box& box);

/// For a label, given where there are none.
Error not_a_place(const Place& place);

}  // namespace parpath
