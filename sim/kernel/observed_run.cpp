#include "sim/kernel/observed_run.hpp"

#include <algorithm>
#include <utility>

#include "algorithms/runtime/lone_machine.hpp"
#include "sim/kernel/replaying_machine.hpp"

namespace parpath {

std::optional<std::uint64_t> LoadedProblem::true_checksum() {
  LoneMachine machine;
  WorkCounts work;
  if (!lone_report) lone_report = solve_rank(problem, machine, work, {});
  return lone_report->checksum;
}

ObservedRun::ObservedRun(World& world, LoadedProblem& loaded, Request request)
    : world_(world),
      loaded_(loaded),
      request_(std::move(request)),
      private_work_(loaded.problem.rank_count()),
      work_(request_.options.in_full ? loaded.progress.of_ranks() : std::span(private_work_)),
      observer_(world, loaded.problem, loaded.search, request_.options),
      reports_(loaded.problem.rank_count()) {
  std::ranges::fill(work_, WorkCounts{});
  if (loaded.problem.style() == Style::shared) {
    team_.emplace(loaded.problem);
    memory_.emplace(loaded.problem.rank_count());
  }
}

RankReport ObservedRun::run_process(MpiEndpoint& mpi) {
  const Rank rank = mpi.rank();
  SimulatedMachine simulated(world_, mpi, work_[rank], observer_.of_rank(rank));
  std::optional<ReplayingMachine> replaying;
  if (!request_.recording.empty())
    replaying.emplace(simulated, work_[rank], request_.recording[rank]);
  RankReport report = solve_rank(
      loaded_.problem, replaying ? *replaying : static_cast<Machine&>(simulated), work_[rank],
      request_.options.in_full ? loaded_.folder.outlet_of(rank) : Outlet(), loaded_.make_detector);
  observer_.of_rank(rank).on_left(true);
  return report;
}

RankReport ObservedRun::run_thread(Rank rank) {
  SimulatedThread thread(world_, *memory_, rank, work_[rank], observer_.of_rank(rank));
  RankReport report = team_->run(
      thread, work_[rank], request_.options.in_full ? loaded_.folder.outlet_of(rank) : Outlet());
  observer_.of_rank(rank).on_left(true);
  thread.leave();
  return report;
}

std::optional<Reply> ObservedRun::run_rank(MpiEndpoint& mpi) {
  const Rank rank = mpi.rank();
  RankObserver& observer = observer_.of_rank(rank);
  const auto fail = [&](Failure failure, const std::string& remark) {
    observer.on_left(false);
    return Reply{observer_.describe(failure, remark), {}};
  };
  try {
    reports_[rank] = team_ ? run_thread(rank) : run_process(mpi);
    ++finished_ranks_;
  } catch (const ReplayingMachine::EndOfRecording& end) {
    stopped_while_working_ = stopped_while_working_ || !end.was_waiting;
    observer.on_left(false);
  } catch (const OverBudget& over) {
    return fail(Failure::no_termination, over.remark);
  } catch (const Error& error) {
    if (error.status() != ExitStatus::wrong_answer) throw;
    return fail(Failure::broken_invariant, fmt::format("rank {}: {}", rank, error.what()));
  }
  return std::nullopt;
}

Reply ObservedRun::conclude() {
  if (finished_ranks_ == std::ssize(reports_)) {
    Reply reply{observer_.judge(reports_[0]), {}};
    // This doubles the work, so it is spared where nothing is being hunted.
    const bool is_suspect = !request_.schedule.empty() || !request_.recording.empty() ||
                            !request_.options.in_full || reply.observation.failure != Failure::none;
    if (is_suspect && reports_[0].checksum && reports_[0].checksum != loaded_.true_checksum()) {
      reply.observation.failure = Failure::wrong_answer;
      const auto& declaration = reply.observation.declaration;
      if (!declaration || !declaration->was_early)
        reply.observation.remark = "the answer is not what one rank finds";
    }
    for (const RankReport& report : reports_)
      reply.time_s = std::max(reply.time_s, report.measures.time.total_s());
    if (!request_.options.in_full) return reply;
    reply.reports = std::move(reports_);
    reply.reports[0].measures.process_peak_bytes = process_peak_bytes();
    return reply;
  }

  // A real run that was stopped had hung only if nothing was left to wake any of its ranks.
  bool could_go_on = stopped_while_working_;
  for (Rank rank = 0; rank < std::ssize(reports_); ++rank) {
    const bool has_mail = !world_.port(rank).is_empty();
    if (has_mail && observer_.of_rank(rank).state().is_waiting) could_go_on = true;
  }
  Reply reply{observer_.describe(could_go_on ? Failure::none : Failure::deadlock), {}};
  reply.observation.cut_short = could_go_on;
  return reply;
}

}  // namespace parpath
