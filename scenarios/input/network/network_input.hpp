#pragma once

#include <memory>
#include <span>

#include "scenarios/input/gis/place_on_map.hpp"
#include "scenarios/input/input.hpp"
#include "scenarios/input/network/network.hpp"

namespace parpath {

std::unique_ptr<Input> load_input(const NetworkOptions& options, std::span<const Place> places);

}  // namespace parpath
