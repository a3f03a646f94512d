#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace parpath {

/// A price by the size of a rank's working set: "PRICE", or "BYTES:PRICE;...". It is straight
/// between two sizes on a logarithmic scale, and level beyond the first and the last.
class PriceCurve {
 public:
  /// Empty unless the sizes rise, and each price is from 0 to 1e9.
  static std::optional<PriceCurve> parse(std::string_view text);

  /// How much the price at each of `sizes` counts at `bytes`. They add up to 1.
  static std::vector<double> weights(std::span<const double> sizes, double bytes);

  double at(double bytes) const;

 private:
  std::vector<double> sizes_;
  std::vector<double> prices_;
};

}  // namespace parpath
