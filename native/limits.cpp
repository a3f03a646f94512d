#include "native/limits.hpp"

#include <sched.h>

#include <fstream>

#include "platforms/text/words.hpp"

namespace parpath {
namespace {

// A limit of "max" or -1 is none.
void read_group(const std::filesystem::path& group, GroupLimits& limits) {
  const auto lower = [](std::optional<double>& limit, double value) {
    if (value > 0) limit = std::min(limit.value_or(value), value);
  };
  double amount = 0;
  double period = 0;
  for (const char* name : {"memory.max", "memory.limit_in_bytes"}) {
    if (std::ifstream(group / name) >> amount) lower(limits.memory_bytes, amount);
  }
  if ((std::ifstream(group / "cpu.max") >> amount >> period) ||
      ((std::ifstream(group / "cpu.cfs_quota_us") >> amount) &&
       (std::ifstream(group / "cpu.cfs_period_us") >> period)))
    lower(limits.cores, amount / period);
}

}  // namespace

// Each line is NUMBER:RESOURCES:GROUP. Version 2 names no resources, and has one tree for all.
GroupLimits GroupLimits::find(const std::filesystem::path& root) {
  GroupLimits limits;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const auto fields = split(line, ':');
    if (fields.size() < 3) continue;
    const auto resources = split(fields[1], ',');
    if (!fields[1].empty() &&
        std::ranges::count(resources, "cpu") + std::ranges::count(resources, "memory") == 0)
      continue;
    std::filesystem::path group = root / "sys/fs/cgroup" / fields[1];
    read_group(group, limits);
    for (const auto& step :
         std::filesystem::path(line.substr(fields[2].data() - line.data())).relative_path())
      read_group(group /= step, limits);
  }
  return limits;
}

Rank native_core_count() {
  static const double quota = GroupLimits::find().cores.value_or(CPU_SETSIZE);
  cpu_set_t allowed;
  const int cores = sched_getaffinity(0, sizeof(allowed), &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
  // Ranks spin while they wait, so a part of a core would throttle them all.
  return static_cast<Rank>(std::clamp<double>(quota, 1, cores));
}

}  // namespace parpath
