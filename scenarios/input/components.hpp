#pragma once

#include <vector>

#include "scenarios/input/input.hpp"

namespace parpath {

/// Taking every arc as two-way.
struct Components {
  explicit Components(const Input& input);

  std::uint64_t count;
  std::vector<SiteId> largest;  ///< its sites, in order
};

}  // namespace parpath
