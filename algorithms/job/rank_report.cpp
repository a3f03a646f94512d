#include "algorithms/job/rank_report.hpp"

#include <fstream>
#include <string>

namespace parpath {

void RankReport::pack(Packer& out) const {
  out.put(measures);
  out.put(answer.distances);
  out.put(answer.targets.size());
  for (const TargetAnswer& target : answer.targets) {
    out.put(target.cost);
    out.put_array(target.path);
  }
  out.put_array(costs);
}

RankReport RankReport::unpack(Unpacker& in) {
  RankReport report;
  report.measures = in.get<RankMeasures>();
  report.answer.distances = in.get<DistanceSummary>();
  report.answer.targets.resize(in.get<std::size_t>());
  for (TargetAnswer& target : report.answer.targets) {
    target.cost = in.get<double>();
    target.path = in.get_vector<GlobalNode>();
  }
  report.costs = in.get_vector<double>();
  return report;
}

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
