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

/// What a Simulator runs: one of our kernels on a query, or the user's own program.
class Workload {
 public:
  virtual ~Workload() = default;

  virtual const JobFolder& folder() const = 0;
  virtual Rank rank_count() const = 0;
  virtual std::filesystem::path worker(const Installation& installation) const = 0;

  /// Called often during a run that is made in full.
  virtual void attend(Progress& progress) = 0;

  /// It may throw, if the reply shows that the workload cannot be run at all.
  virtual void on_reply(const Reply& /*reply*/) {}

  virtual bool has_extensions() const { return false; }
};

/// Runs one job on one platform as often as asked, in simulator processes that stay loaded.
class Simulator {
 public:
  Simulator(const Job& job, const PlatformFile& platform, const Installation& installation,
            int most_workers = 1, const Alterations& alterations = {});

  Simulator(std::unique_ptr<Workload> workload, const PlatformFile& platform,
            const Installation& installation, int most_workers, const Alterations& alterations);

  Reply run(const Request& request);

  /// Several at once, on all the workers.
  std::vector<Reply> run_all(std::span<const Request> requests);

  /// For the explorer: runs with these options under many schedules, on all the workers.
  Trials trials(const RunOptions& options,
                const std::function<Time(const Schedule&)>& budget_for = {});

  /// Runs the request under gdb, on this process's terminal.
  void debug(const Request& request) const;

  const JobFolder& folder() const { return workload_->folder(); }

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

  Error failure_of(Worker& worker) const;

  std::unique_ptr<Workload> workload_;
  const PlatformFile& platform_;
  std::optional<std::string> growth_;
  std::filesystem::path program_;
  Rank rank_count_;
  std::size_t most_workers_;
  std::list<Worker> workers_;
};

}  // namespace parpath
