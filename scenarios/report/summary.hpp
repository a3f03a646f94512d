#pragma once

#include <string>

#include "scenarios/launch/result.hpp"
#include "scenarios/query/prepared.hpp"

namespace parpath {

enum class RankTable { with, without };

/// A screenful for a person: the question, the answer, and where the time went.
std::string summarise(const Prepared& prepared, const Result& result,
                      RankTable table = RankTable::with);

std::string describe_input(const InputFacts& facts);

}  // namespace parpath
