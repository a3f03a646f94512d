// Each of these refuses an option that the chosen method cannot use.
#pragma once

#include "scenarios/scenario/method.hpp"
#include "scenarios/scenario/options/arguments.hpp"

namespace parpath {

SearchMethod checked(const Arguments& given, const SearchMethod& method);
PathsMethod checked(const Arguments& given, const PathsMethod& method);

/// An option that only one algorithm has also chooses that algorithm.
PairsMethod checked(const Arguments& given, PairsMethod method);

}  // namespace parpath
