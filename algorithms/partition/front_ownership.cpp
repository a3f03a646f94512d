// The `front` partition: rings and sectors, found exactly by sorting.
#include <algorithm>
#include <cmath>

#include "algorithms/partition/ownership.hpp"
#include "algorithms/partition/rings.hpp"

namespace parpath {
namespace {

struct Bearing {
  double distance_squared;
  double turn;  ///< 4 for each source before the nearest, and 0 to 4 round that
  SiteId site;
};

std::vector<Bearing> bearings_of(std::span<const Point> sites, std::span<const Point> sources,
                                 double x_scale) {
  const auto offset = [&](Point from, Point to) {
    return Point{(to.x - from.x) * x_scale, to.y - from.y, 0};
  };
  const auto squared = [](Point v) { return v.x * v.x + v.y * v.y; };
  Point middle{};
  for (const Point& site : sites) middle = middle + site * (1 / static_cast<double>(sites.size()));

  std::vector<Bearing> bearings;
  bearings.reserve(sites.size());
  for (const Point& site : sites) {
    const auto source = std::ranges::min_element(
        sources, {}, [&](Point one) { return squared(offset(one, site)); });
    // The first and last sectors meet on the side where the front will leave the map soonest.
    const Point outward =
        squared(offset(middle, *source)) > 0 ? offset(middle, *source) : Point{1, 0, 0};
    bearings.push_back({squared(offset(*source, site)),
                        4 * static_cast<double>(source - sources.begin()) +
                            turn_from(outward, offset(*source, site)),
                        static_cast<SiteId>(bearings.size())});
  }
  return bearings;
}

}  // namespace

Ownership Ownership::along_front(std::span<const Point> sites, std::span<const Point> sources,
                                 double x_scale, Rank rank_count, const Tuning& tuning) {
  Ownership ownership{rank_count, std::vector<Rank>(sites.size()), std::nullopt};
  if (rank_count == 1) return ownership;
  std::vector<Bearing> bearings =
      bearings_of(sites, sources.first(std::min(sources.size(), Rings::most_sources)), x_scale);
  std::ranges::sort(bearings, {},
                    [](const Bearing& one) { return std::pair(one.distance_squared, one.site); });

  for (Rings rings(sites.size(), rank_count, tuning); rings.next();) {
    const auto members = std::span(bearings).subspan(rings.first(), rings.size());
    std::ranges::sort(members, {},
                      [](const Bearing& one) { return std::pair(one.turn, one.site); });
    for (std::size_t i = 0; i < members.size(); ++i)
      ownership.owners[members[i].site] = rings.owner(i, members.size());
  }
  return ownership;
}

}  // namespace parpath
