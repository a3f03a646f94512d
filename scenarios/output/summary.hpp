#pragma once

#include <string>

#include "scenarios/run/result.hpp"
#include "scenarios/run/scenario.hpp"

namespace parpath {

enum class RankTable { with, without };

/// A screenful for a person: the question, the answer, and where the time went.
std::string summarise(const Scenario& scenario, const Result& result,
                      RankTable table = RankTable::with);

std::string describe_input(const InputFacts& facts);

}  // namespace parpath
