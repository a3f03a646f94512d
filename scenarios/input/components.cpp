#include "scenarios/input/components.hpp"

#include <boost/pending/disjoint_sets.hpp>

namespace parpath {

Components::Components(const Input& input) {
  boost::disjoint_sets_with_storage<> joined(input.facts.sites);
  input.for_each_link([&](SiteId a, SiteId b) { joined.union_set(a, b); });
  std::vector<SiteId> sizes(input.facts.sites);
  for (SiteId site = 0; site < sizes.size(); ++site) ++sizes[joined.find_set(site)];
  count = sizes.size() - std::ranges::count(sizes, 0);
  const auto root = static_cast<SiteId>(std::ranges::max_element(sizes) - sizes.begin());
  for (SiteId site = 0; site < sizes.size(); ++site) {
    if (joined.find_set(site) == root) largest.push_back(site);
  }
}

}  // namespace parpath
