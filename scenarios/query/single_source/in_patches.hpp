#pragma once

#include "scenarios/input/input.hpp"

namespace parpath {

/// The `patches` partition, in the way that suits the kind of input.
Ownership in_patches(const Input& input, Rank rank_count, const Tuning& tuning);

}  // namespace parpath
