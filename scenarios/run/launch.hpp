#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "algorithms/job/problem.hpp"
#include "platforms/platform_file.hpp"
#include "scenarios/run/result.hpp"
#include "scenarios/run/scenario.hpp"
#include "scenarios/system/installation.hpp"

namespace parpath {

/// A task and the parts that it is to run on.
struct Job {
  Task task;
  Rank rank_count;
  std::function<void(Rank, Packer&)> pack_part;
  std::uint64_t node_count;  ///< for the progress bar
};

struct Outcome {
  Measurements measured;
  Answer answer;
  std::vector<std::vector<double>> costs_of_rank;
  std::vector<std::string> notes;
  double solve_s = 0;
};

/// Runs jobs on the chosen machine, in worker processes.
class Launcher {
 public:
  /// A bad platform is refused here, before any input is read.
  Launcher(const MachineChoice& machine, Installation installation);

  Outcome run(const Job& job) const;

 private:
  std::vector<std::string> set_up_machine(Rank rank_count, const JobFolder& folder,
                                          Outcome& outcome) const;
  Error explain_failure(int status, const std::string& log, const JobFolder& folder) const;

  MachineChoice machine_;
  Installation installation_;
  std::optional<PlatformFile> platform_;
};

}  // namespace parpath
