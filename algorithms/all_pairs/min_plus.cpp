// Highway compiles this file once for each instruction set, and picks one when the program runs.
#include "algorithms/all_pairs/min_plus.hpp"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algorithms/all_pairs/min_plus.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace parpath::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void relax_one_row(double* row, double to_pivot, const double* pivot_row, std::size_t count) {
  const hn::ScalableTag<double> reals;
  std::size_t j = 0;
  for (; j + hn::Lanes(reals) <= count; j += hn::Lanes(reals)) {
    const auto via_pivot = hn::Add(hn::Set(reals, to_pivot), hn::LoadU(reals, pivot_row + j));
    hn::StoreU(hn::Min(hn::LoadU(reals, row + j), via_pivot), reals, row + j);
  }
  for (; j < count; ++j) row[j] = std::min(row[j], to_pivot + pivot_row[j]);
}

/// The same bits as an addition. But on AMD's cores a minimum competes with additions for their
/// units, and not with these.
HWY_INLINE auto sum_of(auto a, auto b, [[maybe_unused]] auto one) {
#if HWY_NATIVE_FMA
  return hn::MulAdd(a, one, b);
#else
  return hn::Add(a, b);
#endif
}

// Four rows of two vectors stay in registers while k runs.
HWY_INLINE void relax_tile(double* c, const double* a, const double* b, std::size_t side) {
  const hn::CappedTag<double, 8> reals;
  const std::size_t lanes = hn::Lanes(reals);
  const auto one = hn::Set(reals, 1);
  const auto at = [&](std::size_t row, std::size_t half) { return c + row * side + half * lanes; };
  auto left0 = hn::LoadU(reals, at(0, 0));
  auto left1 = hn::LoadU(reals, at(1, 0));
  auto left2 = hn::LoadU(reals, at(2, 0));
  auto left3 = hn::LoadU(reals, at(3, 0));
  auto right0 = hn::LoadU(reals, at(0, 1));
  auto right1 = hn::LoadU(reals, at(1, 1));
  auto right2 = hn::LoadU(reals, at(2, 1));
  auto right3 = hn::LoadU(reals, at(3, 1));
  for (std::size_t k = 0; k < side; ++k) {
    const auto b_left = hn::LoadU(reals, b + k * side);
    const auto b_right = hn::LoadU(reals, b + k * side + lanes);
    const auto relax = [&](auto& left, auto& right, std::size_t row) HWY_ATTR {
      const auto to_pivot = hn::Set(reals, a[row * side + k]);
      left = hn::Min(left, sum_of(to_pivot, b_left, one));
      right = hn::Min(right, sum_of(to_pivot, b_right, one));
    };
    relax(left0, right0, 0);
    relax(left1, right1, 1);
    relax(left2, right2, 2);
    relax(left3, right3, 3);
  }
  hn::StoreU(left0, reals, at(0, 0));
  hn::StoreU(left1, reals, at(1, 0));
  hn::StoreU(left2, reals, at(2, 0));
  hn::StoreU(left3, reals, at(3, 0));
  hn::StoreU(right0, reals, at(0, 1));
  hn::StoreU(right1, reals, at(1, 1));
  hn::StoreU(right2, reals, at(2, 1));
  hn::StoreU(right3, reals, at(3, 1));
}

void relax_one_block(double* c, const double* a, const double* b, std::size_t side) {
  const std::size_t tile_width = 2 * hn::Lanes(hn::CappedTag<double, 8>());
  for (std::size_t row = 0; row < side; row += 4) {
    for (std::size_t column = 0; column < side; column += tile_width)
      relax_tile(c + row * side + column, a + row * side, b + column, side);
  }
}

}  // namespace parpath::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace parpath {

HWY_EXPORT(relax_one_row);
HWY_EXPORT(relax_one_block);

void relax_row(double* row, double to_pivot, const double* pivot_row, std::size_t count) {
  HWY_DYNAMIC_DISPATCH(relax_one_row)(row, to_pivot, pivot_row, count);
}

void relax_block(double* c, const double* a, const double* b, std::size_t side) {
  HWY_DYNAMIC_DISPATCH(relax_one_block)(c, a, b, side);
}

}  // namespace parpath
#endif
