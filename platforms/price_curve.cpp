#include "platforms/price_curve.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "platforms/text/numbers.hpp"
#include "platforms/text/words.hpp"

namespace parpath {

std::optional<PriceCurve> PriceCurve::parse(std::string_view text) {
  PriceCurve curve;
  const auto rows = split(text, ';');
  for (const std::string_view row : rows) {
    const auto fields = split(row, ':');
    if (fields.size() != 2 && (fields.size() != 1 || rows.size() != 1)) return std::nullopt;
    const double size = fields.size() == 1 ? 1 : parse_number<double>(trim(fields[0])).value_or(0);
    const double price = parse_number<double>(trim(fields.back())).value_or(-1);
    const bool rises = size > (curve.sizes_.empty() ? 0 : curve.sizes_.back());
    if (!rises || !std::isfinite(size + price) || price < 0 || price > 1e9) return std::nullopt;
    curve.sizes_.push_back(size);
    curve.prices_.push_back(price);
  }
  return curve.sizes_.empty() ? std::nullopt : std::optional(curve);
}

std::vector<double> PriceCurve::weights(std::span<const double> sizes, double bytes) {
  std::vector<double> weights(sizes.size());
  const std::size_t above = std::ranges::upper_bound(sizes, bytes) - sizes.begin();
  if (above == 0 || above == sizes.size()) {
    weights[above == 0 ? 0 : above - 1] = 1;
    return weights;
  }
  const double share =
      std::log(bytes / sizes[above - 1]) / std::log(sizes[above] / sizes[above - 1]);
  weights[above] = std::round(share * 1024) / 1024;  // So that no logarithm's last bit matters.
  weights[above - 1] = 1 - weights[above];
  return weights;
}

double PriceCurve::at(double bytes) const {
  return std::inner_product(prices_.begin(), prices_.end(), weights(sizes_, bytes).begin(), 0.0);
}

}  // namespace parpath
