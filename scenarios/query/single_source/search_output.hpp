#pragma once

#include "scenarios/query/single_source/search_result.hpp"

namespace parpath {

/// As JSON and as text.
Findings describe_search(const Prepared& prepared, const SearchQuery& query,
                         const SearchMethod& method, const SearchResult& result,
                         const Totals& total);

}  // namespace parpath
