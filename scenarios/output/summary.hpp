#pragma once

#include <string>

#include "scenarios/run/result.hpp"
#include "scenarios/run/scenario.hpp"

namespace parpath {

/// A screenful for a person: the question, the answer, and where the time went.
std::string summarise(const Scenario& scenario, const Result& result);

std::string describe_input(const InputFacts& facts);

}  // namespace parpath
