// Tobler's hiking function (1993): on a slope s, a walker covers 6 exp(-3.5 |s + 0.05|) km of the
// map in an hour. As Highway asks of vector code, this header is read once for each instruction
// set.
#if defined(PARPATH_TOBLER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PARPATH_TOBLER_INL
#undef PARPATH_TOBLER_INL
#else
#define PARPATH_TOBLER_INL
#endif

#include <hwy/highway.h>

#include "algorithms/support/ids.hpp"

HWY_BEFORE_NAMESPACE();
namespace parpath::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// For 0 <= x <= 700, to about 1e-13. Libraries fuse their multiplications where they can, and so
/// give different bits on different processors; this is a series for x / 1024, squared ten times.
template <class Tag, class Vector>
HWY_INLINE Vector repeatable_exp(Tag reals, Vector x) {
  const Vector small = x * hn::Set(reals, 1.0 / 1024);
  Vector sum = hn::Set(reals, 1);
  for (int term = 17; term >= 1; --term)
    sum = hn::Set(reals, 1) + sum * small * hn::Set(reals, 1.0 / term);
  for (int squaring = 0; squaring < 10; ++squaring) sum = sum * sum;
  return sum;
}

/// For `run` metres on the map that gain `rise` metres. A slope of over 20 to 1 takes for ever.
template <class Tag, class Vector>
HWY_INLINE Vector hiking_seconds(Tag reals, Vector run, Vector rise) {
  const Vector steepest = hn::Set(reals, 20);
  const Vector slope = hn::IfThenZeroElse(run == hn::Zero(reals), rise / run);
  const Vector exponent =
      hn::Set(reals, 3.5) * hn::Min(hn::Abs(slope + hn::Set(reals, 0.05)), steepest + steepest);
  const Vector seconds = run * hn::Set(reals, 0.6) * repeatable_exp(reals, exponent);
  return hn::IfThenElse(hn::Abs(rise) > run * steepest, hn::Set(reals, unreached), seconds);
}

}  // namespace parpath::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
