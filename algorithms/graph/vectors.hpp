// The instruction set of the vector code. The results are the same with each.
#pragma once

#include <hwy/targets.h>

#include <cstdlib>
#include <string_view>

namespace parpath {

/// Heeds PARPATH_VECTORS=avx2, with which a benchmark stands in for a processor without AVX-512.
inline void limit_vectors() {
  const char* widest = std::getenv("PARPATH_VECTORS");
  if (widest != nullptr && std::string_view(widest) == "avx2")
    hwy::DisableTargets(HWY_AVX3 | HWY_AVX3_DL);
}

inline const char* widest_vectors() {
  const std::int64_t targets = hwy::SupportedTargets() & HWY_TARGETS;
  return (targets & (HWY_AVX3 | HWY_AVX3_DL)) != 0 ? "AVX-512"
                                                   : hwy::TargetName(targets & -targets);
}

}  // namespace parpath
