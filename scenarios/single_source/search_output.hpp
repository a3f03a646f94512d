#pragma once

#include "scenarios/single_source/search_result.hpp"

namespace parpath {

/// As JSON and as text.
Findings describe_search(const Prepared& prepared, const SearchResult& result, const Totals& total);

}  // namespace parpath
