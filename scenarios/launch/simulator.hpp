#pragma once

#include <list>
#include <span>
#include <string>
#include <vector>

#include "platforms/alterations.hpp"
#include "platforms/platform_file.hpp"
#include "scenarios/launch/job_files.hpp"
#include "scenarios/support/installation.hpp"
#include "scenarios/support/spawn.hpp"
#include "sim/explore/trials.hpp"
#include "sim/protocol/launcher.hpp"
#include "sim/protocol/request.hpp"

namespace parpath {

/// Runs one job on one platform as often as asked, in simulator processes that stay loaded.
class Simulator {
 public:
  Simulator(const Job& job, const PlatformFile& platform, const Installation& installation,
            int most_workers = 1, const Alterations& alterations = {});

  Reply run(const Request& request);

  /// For the explorer: runs with these options under many schedules, on all the workers.
  Trials trials(const RunOptions& options);

  /// Runs the request under gdb, on this process's terminal.
  void debug(const Request& request) const;

  const JobFolder& folder() const { return files_.folder(); }

  // Once something has run.
  PlatformSize platform_size() const;
  bool is_grown() const { return growth_.has_value(); }
  std::vector<std::string> notes() const;

 private:
  struct Worker {
    explicit Worker(const Simulator& simulator);
    ~Worker();

    Descriptor socket;
    pid_t process;
    std::optional<std::size_t> running;  ///< an index into the requests
  };

  std::vector<Reply> run_all(std::span<const Request> requests);
  Error failure_of(Worker& worker) const;

  JobFiles files_;
  const PlatformFile& platform_;
  std::optional<std::string> growth_;
  std::filesystem::path program_;
  Rank rank_count_;
  std::size_t most_workers_;
  std::list<Worker> workers_;
};

}  // namespace parpath
