#include "scenarios/study/study_runner.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <sys/resource.h>
#include <thread>

#include "platforms/text/words.hpp"
#include "scenarios/input/load_input.hpp"
#include "scenarios/input/place_file.hpp"
#include "scenarios/launch/program/program_runner.hpp"
#include "scenarios/launch/solve.hpp"
#include "scenarios/study/measures.hpp"
#include "scenarios/support/memory.hpp"
#include "scenarios/support/spawn.hpp"

namespace parpath {
namespace {

Json record_of(const Result& result) {
  constexpr std::size_t most_leaves = 500;
  Json record{{"ranks", result.measured.ranks.size()},
              {"model", simulator_model},
              {"partial", result.findings.is_partial},
              {"measures", measures_of(result)}};
  // What was chosen, as the study may have left it open.
  for (const auto& [key, name] :
       {std::pair{"algorithm", "/algorithm/name"}, std::pair{"partition", "/partition/kind"}}) {
    const Json::json_pointer pointer(name);
    record[key] = result.findings.json.contains(pointer) ? result.findings.json[pointer] : Json();
  }
  if (result.spread) record["spread"] = result.spread->json();
  if (!result.notes.empty()) record["notes"] = result.notes;
  const Json leaves = result.findings.json.value("leaves", Json::array());
  for (std::size_t i = 0; i < leaves.size(); i += (leaves.size() - 1) / most_leaves + 1)
    record["leaves"].push_back(
        {{"normalised_slack", leaves[i]["normalised_slack"]}, {"paths", leaves[i]["paths"]}});
  return record;
}

/// The runs of a study have a core each already.
void set_repeats(const Arguments& arguments, const MachineOptions& machine, Outputs& outputs) {
  constexpr std::uint32_t usual_repeats = 3;
  outputs.repeats_on_all_cores = false;
  if (!arguments.has("repeats") && machine.grid.count() > 1) outputs.repeats = usual_repeats;
}

class StudyRunner {
 public:
  StudyRunner(const RunStore& store, std::size_t run_count, const Installation& installation)
      : store_(store), run_count_(run_count), installation_(installation) {}

  StudyRunner(const StudyRunner&) = delete;
  StudyRunner& operator=(const StudyRunner&) = delete;

  ~StudyRunner() {
    for (const auto& [child, run] : running_) kill(child, SIGTERM);
    for (const auto& [child, run] : running_) wait_for_exit(child);
  }

  void start(const StudyRun& run, int jobs) {
    try {
      run.arguments.command == Command::exec ? start_program(run, jobs) : start_query(run, jobs);
    } catch (const Error& error) {
      store_.keep_failure(run, error.status(), error.what());
      ++ended_;
    }
  }

  void wait_until_at_most(std::size_t most) {
    throw_if_interrupted();
    while (running_.size() > most) {
      progress_.update(static_cast<double>(ended_) / static_cast<double>(run_count_),
                       fmt::format("{} of {}", ended_, counted(run_count_, "run")));
      int status = 0;
      rusage usage{};
      const pid_t child = wait4(-1, &status, WNOHANG, &usage);
      largest_process_bytes_ =
          std::max(largest_process_bytes_, 1024.0 * static_cast<double>(usage.ru_maxrss));
      const auto ended = running_.extract(child);
      throw_if_interrupted();
      if (!ended) std::this_thread::sleep_for(std::chrono::milliseconds(5));
      ended_ += ended ? 1 : 0;
      if (ended && status != 0) {
        store_.keep_failure(
            *ended.mapped(), ExitStatus::run_failed,
            cause_of_failure(WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status),
                             ""));
      }
    }
  }

 private:
  /// A run is two processes. Until one has ended its size is unknown, so few are started.
  std::size_t runs_at_once(int jobs) const {
    const double fitting =
        largest_process_bytes_ > 0 ? memory_limit_bytes() / (2 * largest_process_bytes_) : 2;
    return static_cast<std::size_t>(std::clamp<double>(fitting, 1, jobs));
  }

  void start_query(const StudyRun& run, int jobs) {
    Scenario scenario = make_scenario(run.arguments, installation_);
    fail_at_ctrl_c(scenario.query);
    set_repeats(run.arguments, scenario.machine, scenario.outputs);
    read_place_files(places_of(scenario.query));
    // Nothing else may disturb the times of a real run.
    wait_until_at_most(scenario.machine.native ? 0 : runs_at_once(jobs) - 1);
    if (!input_ || input_name_ != run.input_name) {
      input_.reset();
      input_ = load_input(scenario.input, places_of(scenario.query));
      input_name_ = run.input_name;
    }
    fork_for(run, [&] {
      return run_prepared(*prepare({scenario, installation_, input_}), installation_);
    });
    if (scenario.machine.native) wait_until_at_most(0);
  }

  void start_program(const StudyRun& run, int jobs) {
    ProgramScenario scenario = ProgramScenario::of(run.arguments, installation_);
    set_repeats(run.arguments, scenario.machine, scenario.outputs);
    wait_until_at_most(runs_at_once(jobs) - 1);
    fork_for(run, [&] {
      ProgramResult result = ProgramRunner(scenario, installation_).run();
      result.forgive_unreceived();
      return result.common;
    });
  }

  void fork_for(const StudyRun& run, const std::function<Result()>& make_run) {
    std::fflush(nullptr);
    const pid_t child = fork();
    if (child < 0) throw run_failed("cannot fork a process for the run: {}", std::strerror(errno));
    if (child == 0) run_in_child(run, make_run);
    running_[child] = &run;
  }

  [[noreturn]] void run_in_child(const StudyRun& run,
                                 const std::function<Result()>& make_run) const {
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    dup2(open("/dev/null", O_WRONLY | O_CLOEXEC), STDERR_FILENO);  // One progress bar is enough.
    try {
      try {
        const Result result = make_run();
        if (const auto fault = result.fault()) throw Error(ExitStatus::wrong_answer, *fault);
        store_.keep(run, ExitStatus::done, record_of(result));
      } catch (const Error& error) {
        store_.keep_failure(run, error.status(), error.what());
      }
      std::_Exit(EXIT_SUCCESS);
    } catch (...) {
      std::_Exit(static_cast<int>(ExitStatus::run_failed));
    }
  }

  InterruptionGuard guard_;
  const RunStore& store_;
  std::size_t run_count_;
  const Installation& installation_;
  Progress progress_{"studying"};
  std::size_t ended_ = 0;
  double largest_process_bytes_ = 0;
  std::map<pid_t, const StudyRun*> running_;
  std::shared_ptr<const Input> input_;
  std::string input_name_;
};

}  // namespace

void make_runs(std::vector<const StudyRun*> runs, const RunStore& store, int jobs,
               const Installation& installation) {
  std::ranges::stable_sort(runs, {}, &StudyRun::input_name);
  StudyRunner runner(store, runs.size(), installation);
  for (const StudyRun* run : runs) runner.start(*run, jobs);
  runner.wait_until_at_most(0);
}

}  // namespace parpath
