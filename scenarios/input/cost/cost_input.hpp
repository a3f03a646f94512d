#pragma once

#include <memory>
#include <span>

#include "scenarios/input/cost/cost_rules.hpp"
#include "scenarios/input/gis/place_on_map.hpp"
#include "scenarios/input/input.hpp"

namespace parpath {

std::unique_ptr<Input> load_input(const CostOptions& options, std::span<const Place> places);

}  // namespace parpath
