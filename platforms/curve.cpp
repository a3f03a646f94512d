#include "platforms/curve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace parpath {

double Curve::at(double bytes) const {
  if (points.size() == 1 || bytes <= points.front().bytes) return points.front().seconds;
  const auto after =
      std::min(std::ranges::lower_bound(points, bytes, {}, &Point::bytes), points.end() - 1);
  const Point& before = *(after - 1);
  const double straight = std::lerp(before.seconds, after->seconds,
                                    (bytes - before.bytes) / (after->bytes - before.bytes));
  return bytes > after->bytes ? std::max(straight, after->seconds) : straight;
}

std::string Curve::as_table() const {
  std::vector<std::string> rows;
  for (std::size_t i = 0; i + 1 < points.size(); ++i) {
    const auto [from, to] = std::pair(points[i], points[i + 1]);
    const double per_byte = std::clamp((to.seconds - from.seconds) / (to.bytes - from.bytes), 0.0,
                                       to.seconds / to.bytes);
    rows.push_back(fmt::format("{:.0f}:{:.4g}:{:.4g}", from.bytes,
                               std::max(0.0, to.seconds - per_byte * to.bytes), per_byte));
  }
  return fmt::format("{}", fmt::join(rows, ";"));
}

}  // namespace parpath
