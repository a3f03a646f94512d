#include "algorithms/job/rank_report.hpp"

#include <fstream>
#include <string>

namespace parpath {

// Not getrusage, whose figure includes the parent's memory from before the exec.
std::uint64_t process_peak_bytes() {
  std::ifstream status("/proc/self/status");
  std::uint64_t kibibytes = 0;
  for (std::string word; status >> word;) {
    if (word == "VmHWM:") status >> kibibytes;
  }
  return kibibytes * 1024;
}

}  // namespace parpath
