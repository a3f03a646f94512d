#include "sim/program/process/process.hpp"

#include <mpi.h>

#include "sim/program/process/crashes.hpp"
#include "sim/program/run/execution.hpp"

namespace parpath {
namespace {

const WorkCounts no_kernel_work;

int initialise_mpi() {
  Process& process = *Process::running;
  if (process.stage != Process::Stage::before_init)
    process.execution.crash("called MPI_Init a second time", innermost_place());
  process.stage = Process::Stage::initialised;
  return MPI_SUCCESS;
}

}  // namespace

Process::Process(Execution& its_execution, Rank its_rank)
    : execution(its_execution),
      rank(its_rank),
      port(execution.world.port(rank)),
      core(execution.world.make_core(rank, no_kernel_work)),
      meter(core, port.disturbances().slowdown(), execution.job.tuning.blocks_between_pauses),
      polling_loop(execution.world, rank, core, meter, execution.job.tuning),
      mpi(execution.everyone, rank) {}

void Process::run_program() {
  running = this;
  libc.resume();
  const std::size_t part = execution.job.part_of(rank);
  std::vector<std::string> words = execution.job.parts[part].command;
  std::vector<char*> argv;
  argv.reserve(words.size() + 1);
  for (std::string& word : words) argv.push_back(word.data());
  argv.push_back(nullptr);

  stack_base_ = static_cast<const std::byte*>(__builtin_frame_address(0));
  is_in_program_ = true;
  Meter& counts = program_.emplace(execution.folder.program_of(rank), part).meter();
  counts.initialise_mpi = initialise_mpi;
  meter.attach(counts, [] { running->on_alarm(); });
  exit(program_->run(static_cast<int>(words.size()), argv.data()));
}

void Process::exit(int status) {
  while (!thread_local_destructors.empty()) {
    const auto [destroy, object] = thread_local_destructors.back();
    thread_local_destructors.pop_back();
    destroy(object);
  }
  if (program_) program_->meter().run_exit_handlers();
  is_in_program_ = false;
  charge_work();
  core.turn_to(Activity::absent);
  catch_up();
  if (status % 256 != 0) execution.crash(fmt::format("exited with status {}", status & 255), 0);
  if (stage == Stage::initialised) execution.crash("exited without calling MPI_Finalize", 0);
  pass_time();
  position = {RankPosition::State::finished, position.call, {}, core.now()};
  port.close();
  while (true) port.sleep();
}

// A program with the first handles did not keep what it was given, which was at most this.
int Process::thread_level() const {
  return has_first_handles() ? MPI_THREAD_FUNNELED : program_->startup()->thread_level;
}

void Process::catch_up() {
  execution.world.scheduler.catch_up_to(core.now());
}

void Process::charge_work() {
  execution.spend_blocks(meter.charge_as_work());
}

void Process::on_alarm() {
  is_in_program_ = false;
  polling_loop.forget();
  charge_work();
  core.pay_for_crowding();
  position.state = RankPosition::State::computing;
  catch_up();
  pass_time();
  meter.set_alarm();
  is_in_program_ = true;
}

/// Called before `position` changes, which has held until now.
void Process::pass_time() {
  const Time now = core.now();
  const RunOptions& options = execution.options;
  if (!snapshot_ && options.snapshot_at && now > *options.snapshot_at) snapshot_ = position;
  execution.world.events().on_step(now);
  if (now > execution.budget) catch_up();
  execution.spend_call();
}

Time Process::read_clock() {
  const bool was_in_program = std::exchange(is_in_program_, false);
  charge_work();
  core.pay_for_crowding();
  is_in_program_ = was_in_program;
  return core.now();
}

void Process::sleep_for(Time time) {
  is_in_program_ = false;
  meter.add_to_path(time.count());
  // A polling loop counts as waiting throughout, as its rounds may be skipped.
  const Activity before = core.activity();
  if (before == Activity::busy) core.turn_to(Activity::absent);
  core.clock.idle_for(std::min(time, longest_time));
  core.turn_to(before);
  catch_up();
  pass_time();
  is_in_program_ = true;
}

bool Process::is_stuck() const {
  return port.sleeps_for_good() ||
         (!execution.world.takes_shortcuts() && port.is_empty() && polling_loop.is_beyond_doubt());
}

ProgramRank Process::report() {
  libc.print_unfinished_line();
  if (Tracer* tracer = execution.world.events().tracer()) tracer->on_moment(rank, core.clock);
  return {core.clock.split(),
          {},
          meter.charged().blocks,
          meter.charged().mispredictions,
          position,
          snapshot_.value_or(position),
          port.held_in_polls()};
}

}  // namespace parpath
