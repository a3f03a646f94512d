#include "scenarios/query/prepare.hpp"

#include "scenarios/query/all_pairs/prepared_all_pairs.hpp"
#include "scenarios/query/near_shortest/prepared_paths.hpp"
#include "scenarios/query/single_source/prepared_search.hpp"
#include "scenarios/query/sites/prepared_sites.hpp"

namespace parpath {

std::unique_ptr<Prepared> prepare(Loaded loaded) {
  if (loaded.scenario.command() == Command::paths) return prepare_paths(std::move(loaded));
  if (is_of_sites(loaded.scenario.query)) return prepare_sites(std::move(loaded));
  if (loaded.scenario.command() == Command::all_pairs) return prepare_all_pairs(std::move(loaded));
  return prepare_search(std::move(loaded));
}

}  // namespace parpath
