#include "scenarios/support/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>

#include "algorithms/support/errors.hpp"
#include "native/limits.hpp"

namespace parpath {

double memory_limit_bytes() {
  double limit = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * getpagesize();
  limit = std::min(limit, process_memory_limit().value_or(limit));
  return std::min(limit, GroupLimits::find().memory_bytes.value_or(limit));
}

std::optional<double> process_memory_limit() {
  rlim_t least = RLIM_INFINITY;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit cap{};
    if (getrlimit(resource, &cap) == 0) least = std::min(least, cap.rlim_cur);
  }
  return least == RLIM_INFINITY ? std::nullopt : std::optional(static_cast<double>(least));
}

void require_memory(double bytes, std::string_view what) {
  const double limit = memory_limit_bytes();
  if (bytes > limit) {
    throw bad_input("{} needs about {} of memory, and there is {}", what, format_bytes(bytes),
                    format_bytes(limit));
  }
}

std::string format_bytes(double bytes) {
  if (bytes < 1000) return fmt::format("{:.0f} B", bytes);
  for (const char* unit : {"kB", "MB", "GB"}) {
    bytes /= 1000;
    if (bytes < 999.5) return fmt::format("{:.3g} {}", bytes, unit);
  }
  return fmt::format("{:.3g} TB", bytes / 1000);
}

}  // namespace parpath
