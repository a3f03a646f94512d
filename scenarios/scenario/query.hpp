// What a scenario asks of its input. Each command has its own type.
#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "algorithms/near_shortest/paths_task.hpp"
#include "algorithms/single_source/search.hpp"
#include "scenarios/scenario/place.hpp"

namespace parpath {

struct Places {
  std::vector<Place> sources;
  std::vector<Place> targets;
};

/// Of `parpath run`.
struct SearchQuery {
  Places places;
  Reach reach = Reach::all;
};

/// Of `parpath paths`, which has one source and one target.
struct PathsQuery {
  Places places;
  double epsilon = 0;
  std::uint64_t max_paths = no_limit;
  std::optional<double> time_limit_s;
  bool stops_at_ctrl_c = true;  ///< with what it has, rather than by failing
};

/// Of `parpath all-pairs`.
struct PairsQuery {
  Places places;  ///< of the paths to show, if any
};

/// In the order of Command.
using QueryOptions = std::variant<SearchQuery, PathsQuery, PairsQuery>;

inline const Places& places_of(const QueryOptions& query) {
  return std::visit([](const auto& asked) -> const Places& { return asked.places; }, query);
}

/// For a run that is one of many, so that Ctrl-C ends them all.
inline void fail_at_ctrl_c(QueryOptions& query) {
  if (auto* paths = std::get_if<PathsQuery>(&query)) paths->stops_at_ctrl_c = false;
}

}  // namespace parpath
