#include "sim/program/run/execution.hpp"

#include <numeric>

#include "sim/frozen/stored_networks.hpp"
#include "sim/machine/engine.hpp"

namespace parpath {
namespace {

GroupPointer first_ranks(Rank count) {
  std::vector<Rank> ranks(count);
  std::iota(ranks.begin(), ranks.end(), 0);
  return group_of(std::move(ranks));
}

}  // namespace

Execution::Execution(World& its_world, const ProgramJob& its_job, const JobFolder& its_folder,
                     const Request& request, HandOver hand_over)
    : world(its_world),
      job(its_job),
      folder(its_folder),
      options(request.options),
      budget(std::min(options.budget, longest_time)),
      everyone(first_ranks(job.rank_count)),
      accounts(job.rank_count),
      hand_over_(std::move(hand_over)) {
  constexpr std::size_t most_events = 200'000;
  world.begin_run(request.schedule, options);
  frozen::restore_network(world);
  world.scheduler.attach(*this, budget);
  world.events().limit_list_to(most_events);
  for (Rank rank = 0; rank < job.rank_count; ++rank) {
    processes_.emplace_back(*this, rank);
    world.events().listen(rank, accounts);
  }
}

void Execution::give_way(const std::function<void()>& wait) {
  Process* const process = Process::running;
  if (process == nullptr) return wait();
  process->libc.leave();
  Process::running = nullptr;
  wait();
  Process::running = process;
  process->libc.resume();
}

void Execution::on_possible_standstill() {
  if (world.has_streams() || (world.takes_shortcuts() && !world.are_all_asleep())) return;
  if (!std::ranges::all_of(processes_, &Process::is_stuck)) return;
  if (std::ranges::all_of(processes_, &Process::is_finished))
    conclude(accounts.has_unread() ? Failure::unreceived_message : Failure::none);
  if (std::ranges::count_if(processes_, &Process::make_sure) == 0) conclude(Failure::deadlock);
}

void Execution::arrive_at_finalize() {
  if (++finalising_count_ < job.rank_count) return;
  const Time all_know =
      Process::running->core.now() + (job.rank_count > 1 ? world.bounds.least_delay : Time{});
  for (Process& process : processes_)
    process.post(all_know, [&process] { process.stage = Process::Stage::finalised; });
}

void Execution::spend(std::uint64_t effort) {
  effort_ += effort;
  if (effort_ <= options.most_effort) return;
  conclude(Failure::no_termination,
           "it had not ended after several seconds of real time; if it is simply long, give "
           "--budget");
}

void Execution::crash(const std::string& what, CodePlace place) {
  if (ProgramHeap::has_run_out()) break_down(out_of_memory);
  if (Process::running == nullptr && reply_.program.refusal.empty())
    break_down(fmt::format(
        "the simulator itself {}; a program that writes outside its own memory can cause that",
        what));
  reply_.program.culprit = Process::running != nullptr ? Process::running->rank : any_rank;
  reply_.program.culprit_place = place;
  conclude(Failure::crash, what);
}

void Execution::refuse(const std::string& cause, CodePlace place) {
  reply_.program.refusal = cause;
  crash(cause, place);
}

void Execution::break_down(std::string_view cause) {
  Process::running = nullptr;
  std::fprintf(stderr, "%s%.*s\n", worker_error_prefix, static_cast<int>(cause.size()),
               cause.data());
  end_process(ExitStatus::run_failed);
}

void Execution::on_out_of_time() {
  conclude(Failure::no_termination, "its budget of simulated time ran out");
}

void Execution::conclude(Failure failure, const std::string& remark) {
  Process::running = nullptr;
  Observation& seen = reply_.observation;
  seen.failure = failure;
  seen.remark = remark;

  for (Process& process : processes_) {
    const ProgramRank& rank = reply_.program.ranks.emplace_back(process.report());
    const bool is_caught = failure == Failure::deadlock && !process.is_finished() &&
                           rank.final_position.state == RankPosition::State::polling;
    seen.end = std::max(seen.end, is_caught ? rank.final_position.since : process.core.now());
  }
  if (failure == Failure::no_termination)
    seen.end = std::min(budget, std::max(seen.end, world.scheduler.now()));
  reply_.time_s = in_seconds(seen.end);
  seen.final_states.resize(processes_.size());
  seen.has_misuse = misuses.has_misuse();
  misuses.write_to(reply_.program);
  reply_.program.file_use = file_use;
  reply_.program.read_all_input = processes_[0].libc.has_read_all_input();
  accounts.write_to(reply_.program);
  world.events().write_to(seen, seen.end);
  seen.was_overbooked = world.interconnect().was_overbooked();
  std::fflush(nullptr);
  reply_.program.has_lost_output = LibcState::has_lost_output();
  hand_over_(reply_);
  end_process(ExitStatus::done);
}

}  // namespace parpath
