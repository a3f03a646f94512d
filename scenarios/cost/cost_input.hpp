#pragma once

#include <memory>
#include <span>

#include "scenarios/cost/cost_rules.hpp"
#include "scenarios/input/input.hpp"
#include "scenarios/input/place.hpp"

namespace parpath {

struct CostOptions {
  std::filesystem::path file;
  std::string crs;
  std::uint32_t radius = 1;
  CostRules rules;
};

std::unique_ptr<Input> load_input(const CostOptions& options, std::span<const Place> places);

}  // namespace parpath
