// Rings round the sources, each cut into sectors with equally many sites. A ring too short to give
// every rank a sector of some width takes only a few, and the next ring takes others.
#include <algorithm>
#include <cmath>

#include "algorithms/partition/ownership.hpp"

namespace parpath {
namespace {

struct Bearing {
  double distance_squared;
  double turn;  ///< 4 for each source before the nearest, and 0 to 4 round that
  SiteId site;
};

/// Rises with the angle from `ahead`, from 0 to 4, and needs no function whose last bit may vary.
double turn_from(Point ahead, Point offset) {
  const double along = ahead.x * offset.x + ahead.y * offset.y;
  const double across = ahead.x * offset.y - ahead.y * offset.x;
  if (along == 0 && across == 0) return 0;
  const double share = along / (std::abs(along) + std::abs(across));
  return across >= 0 ? 1 - share : 3 + share;
}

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
                                 double x_scale, Rank rank_count) {
  constexpr std::size_t most_sources = 64;
  constexpr double ring_depth = 16;  // In sites, were they spread evenly.
  constexpr double least_sector_width = 3;
  Ownership ownership{rank_count, std::vector<Rank>(sites.size()), std::nullopt};
  if (rank_count == 1) return ownership;
  std::vector<Bearing> bearings =
      bearings_of(sites, sources.first(std::min(sources.size(), most_sources)), x_scale);
  std::ranges::sort(bearings, {},
                    [](const Bearing& one) { return std::pair(one.distance_squared, one.site); });

  const auto site_count = static_cast<double>(sites.size());
  const double rings = std::max(std::ceil(std::sqrt(site_count) / ring_depth), 1.0);
  std::size_t first = 0;
  Rank first_rank = 0;
  for (double ring = 1; first < sites.size(); ++ring) {
    const auto end =
        ring == rings
            ? sites.size()
            : static_cast<std::size_t>(site_count * (ring / rings) * std::sqrt(ring / rings));
    const auto members = std::span(bearings).subspan(first, end - first);
    std::ranges::sort(members, {},
                      [](const Bearing& one) { return std::pair(one.turn, one.site); });
    const double room =
        std::max(static_cast<double>(members.size()) / (ring_depth * least_sector_width),
                 rank_count * static_cast<double>(members.size()) / site_count);
    const auto sectors = static_cast<Rank>(std::clamp<double>(std::ceil(room), 1, rank_count));
    const bool takes_turns = 2 * sectors <= rank_count;
    for (std::size_t i = 0; i < members.size(); ++i) {
      const std::size_t sector = i * sectors / members.size();
      ownership.owners[members[i].site] = static_cast<Rank>(
          (first_rank + (takes_turns ? sector : sector * rank_count / sectors)) % rank_count);
    }
    if (takes_turns) first_rank = (first_rank + sectors) % rank_count;
    first = end;
  }
  return ownership;
}

}  // namespace parpath
