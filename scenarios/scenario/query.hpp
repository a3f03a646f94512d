// What a scenario asks of its input. Each command has its own type.
#pragma once

#include <filesystem>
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

  // More of them, which are added when the input is loaded.
  std::filesystem::path source_file{};
  std::filesystem::path target_file{};
  bool has_read_files = false;
  std::vector<std::string> notes{};

  bool has_targets() const { return !targets.empty() || !target_file.empty(); }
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
  Places places;  ///< the sites, if they come from files; or else the ends of the paths to show
};

/// In the order of Command.
using QueryOptions = std::variant<SearchQuery, PathsQuery, PairsQuery>;

inline const Places& places_of(const QueryOptions& query) {
  return std::visit([](const auto& asked) -> const Places& { return asked.places; }, query);
}

inline Places& places_of(QueryOptions& query) {
  return std::visit([](auto& asked) -> Places& { return asked.places; }, query);
}

inline bool is_of_sites(const QueryOptions& query) {
  return std::holds_alternative<PairsQuery>(query) && !places_of(query).source_file.empty();
}

/// For a run that is one of many, so that Ctrl-C ends them all.
inline void fail_at_ctrl_c(QueryOptions& query) {
  if (auto* paths = std::get_if<PathsQuery>(&query)) paths->stops_at_ctrl_c = false;
}

}  // namespace parpath
