#pragma once

#include <memory>
#include <span>

#include "scenarios/input/input.hpp"
#include "scenarios/input/terrain/terrain.hpp"

namespace parpath {

std::unique_ptr<Input> load_input(const TerrainOptions& options, std::span<const Place> places);

}  // namespace parpath
