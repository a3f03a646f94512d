#include "native/limits.hpp"

#include <doctest/doctest.h>

#include "tests/support/test_folder.hpp"

namespace parpath::test {

TEST_CASE("the tightest limit of a process's control groups counts, in either version") {
  const TestFolder root;
  const auto write = [&](const std::string& name, const char* text) {
    create_directories(std::filesystem::path(root.path(name)).parent_path());
    root.write(name, text);
  };
  write("proc/self/cgroup", "0::/slurm/job7\n");
  write("sys/fs/cgroup/slurm/job7/memory.max", "max\n");
  write("sys/fs/cgroup/slurm/job7/cpu.max", "max 100000\n");
  CHECK_FALSE(GroupLimits::find(root.path()).cores);
  CHECK_FALSE(GroupLimits::find(root.path()).memory_bytes);
  write("sys/fs/cgroup/slurm/memory.max", "5000\n");
  write("sys/fs/cgroup/slurm/cpu.max", "250000 100000\n");
  write("sys/fs/cgroup/cpu.max", "800000 100000\n");
  CHECK(GroupLimits::find(root.path()).cores == 2.5);
  CHECK(GroupLimits::find(root.path()).memory_bytes == 5000);

  write("proc/self/cgroup", "4:memory:/box\n2:cpu,cpuacct:/box\n");
  write("sys/fs/cgroup/memory/box/memory.limit_in_bytes", "7000\n");
  write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
  write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  write("sys/fs/cgroup/cpu,cpuacct/box/cpu.cfs_quota_us", "150000\n");
  write("sys/fs/cgroup/cpu,cpuacct/box/cpu.cfs_period_us", "50000\n");
  CHECK(GroupLimits::find(root.path()).cores == 3);
  CHECK(GroupLimits::find(root.path()).memory_bytes == 7000);
}

}  // namespace parpath::test
