#include "sim/program/execution.hpp"

#include <simgrid/s4u/Actor.hpp>
#include <simgrid/s4u/Comm.hpp>

#include "sim/machine/engine.hpp"

namespace parpath {

Execution::Execution(World& its_world, const ProgramJob& its_job, const JobFolder& its_folder,
                     const Request& request, HandOver hand_over)
    : world(its_world),
      job(its_job),
      folder(its_folder),
      options(request.options),
      budget(std::min(options.budget, longest_time)),
      network(world.hardware),
      journal(job.rank_count, options),
      hand_over_(std::move(hand_over)) {
  world.begin_run(request.schedule, options.shortcuts);
  for (Rank rank = 0; rank < job.rank_count; ++rank) processes_.emplace_back(*this, rank);
}

void Execution::start_flow(Rank from, Rank to, std::size_t bytes, Time start,
                           const std::function<void(Time)>& on_arrival) {
  namespace s4u = simgrid::s4u;
  ++flow_count_;
  s4u::Host* source = world.hardware.host(from);
  s4u::Actor::create("flow", source, [=, this] {
    s4u::this_actor::sleep_until(world.engine_seconds(start));
    if (from != to) s4u::Comm::sendto(source, world.hardware.host(to), bytes + envelope_bytes);
    on_arrival(world.engine_time());
    --flow_count_;
    look_for_standstill();
  });
}

void Execution::look_for_standstill() {
  if (flow_count_ > 0 || (world.takes_shortcuts && sleeper_count < job.rank_count)) return;
  if (!std::ranges::all_of(processes_, &Process::is_stuck)) return;
  if (std::ranges::all_of(processes_, &Process::is_finished))
    conclude(journal.has_unread() ? Failure::unreceived_message : Failure::none);
  if (std::ranges::count_if(processes_, &Process::make_sure_of_spin) == 0)
    conclude(Failure::deadlock);
}

void Execution::arrive_at_finalize() {
  if (++finalising_count_ < job.rank_count) return;
  const Time all_know =
      Process::running->clock.now() + (job.rank_count > 1 ? world.bounds.least_delay : Time{});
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
  reply_.program.culprit = Process::running != nullptr ? Process::running->rank : any_rank;
  reply_.program.culprit_place = place;
  conclude(Failure::crash, what);
}

void Execution::refuse(const std::string& cause, CodePlace place) {
  reply_.program.refusal = cause;
  crash(cause, place);
}

void Execution::run_out_of_time() {
  conclude(Failure::no_termination, "its budget of simulated time ran out");
}

void Execution::conclude(Failure failure, const std::string& remark) {
  Observation& seen = reply_.observation;
  seen.failure = failure;
  seen.remark = remark;

  for (Process& process : processes_) {
    const ProgramRank& rank = reply_.program.ranks.emplace_back(process.report());
    const bool is_caught = failure == Failure::deadlock && !process.is_finished() &&
                           rank.final_position.state == RankPosition::State::polling;
    seen.end = std::max(seen.end, is_caught ? rank.final_position.since : process.clock.now());
  }
  if (failure == Failure::no_termination)
    seen.end = std::min(budget, std::max(seen.end, world.engine_time()));
  reply_.time_s = in_seconds(seen.end);
  seen.final_states.resize(processes_.size());
  Process::running = nullptr;
  reply_.program.read_all_input = processes_[0].libc.has_read_all_input();
  journal.write_to(reply_);
  std::fflush(nullptr);
  hand_over_(reply_);
  end_process(ExitStatus::done);
}

void misuse(const std::string& cause) {
  Process& process = *Process::running;
  const CallSite& call = process.position.call;
  process.execution.crash(fmt::format("made an error in {}: {}", call.name.data(), cause),
                          call.place);
}

}  // namespace parpath
