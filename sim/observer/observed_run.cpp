#include "sim/observer/observed_run.hpp"

#include <algorithm>
#include <utility>

#include "sim/machine/replaying_machine.hpp"

namespace parpath {

ObservedRun::ObservedRun(const Task& task, std::span<const Part> parts, Request request,
                         std::span<WorkCounts> progress, const DetectorFactory& make_detector)
    : task_(task),
      parts_(parts),
      request_(std::move(request)),
      make_detector_(make_detector),
      private_work_(parts.size()),
      work_(request_.options.in_full ? progress : std::span(private_work_)),
      observer_(parts, task.query, request_.options),
      reports_(parts.size()) {
  std::ranges::fill(work_, WorkCounts{});
}

std::optional<Reply> ObservedRun::run_rank(World& world, MpiEndpoint& mpi) {
  const Rank rank = mpi.rank();
  RankObserver& observer = observer_.of_rank(rank);
  SimulatedMachine simulated(world, mpi, work_[rank], observer);
  std::optional<ReplayingMachine> replaying;
  if (!request_.recording.empty())
    replaying.emplace(simulated, work_[rank], request_.recording[rank]);
  Machine& machine = replaying ? *replaying : static_cast<Machine&>(simulated);

  const auto fail = [&](Failure failure, const std::string& remark) {
    observer.on_left(false);
    return Reply{observer_.describe(failure, remark), {}};
  };
  try {
    reports_[rank] = solve_rank(task_, parts_[rank], machine, work_[rank], make_detector_);
    ++finished_ranks_;
    observer.on_left(true);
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

Reply ObservedRun::conclude(const World& world) {
  if (finished_ranks_ == std::ssize(parts_)) {
    Reply reply{observer_.judge(reports_[0].answer), {}};
    if (!request_.options.in_full) return reply;
    reply.reports = std::move(reports_);
    reply.reports[0].measures.process_peak_bytes = process_peak_bytes();
    return reply;
  }

  // A real run that was stopped had hung only if nothing was left to wake any of its ranks.
  bool could_go_on = stopped_while_working_;
  for (Rank rank = 0; rank < std::ssize(parts_); ++rank) {
    const bool has_mail = !world.inboxes[rank].parcels.empty();
    if (has_mail && observer_.of_rank(rank).state().is_waiting) could_go_on = true;
  }
  Reply reply{observer_.describe(could_go_on ? Failure::none : Failure::deadlock), {}};
  reply.observation.cut_short = could_go_on;
  return reply;
}

}  // namespace parpath
