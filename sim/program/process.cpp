// A rank's life, and the accounts of its time. Its waiting is in process_waiting.cpp.
#include "sim/program/process.hpp"

#include <mpi.h>
#include <bit>

#include "sim/program/execution.hpp"

namespace parpath {
namespace {

/// A rank that computes for this long lets the others catch up, and may be found out of time.
constexpr std::uint64_t blocks_between_alarms = 1 << 24;

int initialise_mpi() {
  Process& process = *Process::running;
  if (process.stage != Process::Stage::before_init) misuse("MPI is initialised a second time");
  process.stage = Process::Stage::initialised;
  return MPI_SUCCESS;
}

}  // namespace

Process::Process(Execution& its_execution, Rank its_rank)
    : execution(its_execution),
      rank(its_rank),
      costs(execution.world.hardware.costs(rank)),
      disturbances(execution.world.schedule, rank),
      clock(no_kernel_work_, {}, 1, {costs.noise, rank}) {}

void Process::run_program() {
  bell_ = simgrid::s4u::Semaphore::create(0);
  running = this;
  libc.resume();
  std::vector<std::string> words = execution.job.command;
  std::vector<char*> argv;
  argv.reserve(words.size() + 1);
  for (std::string& word : words) argv.push_back(word.data());
  argv.push_back(nullptr);

  stack_base_ = static_cast<const std::byte*>(__builtin_frame_address(0));
  is_in_program_ = true;
  meter_ = &image_.emplace(execution.folder.program_of(rank)).meter();
  meter_->on_alarm = [] { running->on_alarm(); };
  meter_->alarm_at = meter_->blocks + blocks_between_alarms;
  meter_->initialise_mpi = initialise_mpi;
  exit(image_->call_main(static_cast<int>(words.size()), argv.data()));
}

void Process::exit(int status) {
  if (image_) meter_->run_exit_handlers();
  is_in_program_ = false;
  count_work(false);
  catch_up();
  if (status % 256 != 0) execution.crash(fmt::format("exited with status {}", status & 255), 0);
  if (stage == Stage::initialised) execution.crash("exited without calling MPI_Finalize", 0);
  pass_time();
  position = {RankPosition::State::finished, position.call, {}, clock.now()};
  arrivals_.clear();
  while (true) sleep_until_rung(Time::max(), Time::max());
}

void Process::count_work(bool is_idling) {
  const std::uint64_t blocks = meter_->blocks - counted_.blocks;
  const double picoseconds =
      disturbances.slowdown() *
      (static_cast<double>(blocks) * costs.block_ps +
       static_cast<double>(meter_->mispredictions - counted_.mispredictions) *
           costs.misprediction_ps);
  counted_ = *meter_;
  if (is_idling) return clock.idle_for(Time(std::llround(picoseconds / 1000)));
  clock.work_for(std::llround(picoseconds));
  execution.spend_blocks(blocks);
}

void Process::begin_call(const Caller& caller) {
  is_in_program_ = false;
  pass_time();
  position = {RankPosition::State::in_call,
              {caller.function, place_of(caller.return_address)},
              {},
              clock.now()};
  if (stage != Stage::initialised)
    misuse(stage == Stage::finalised ? "MPI_Finalize came before" : "MPI_Init has not been called");
}

void Process::enter(const Caller& caller) {
  forget_spin();
  count_work(false);
  begin_call(caller);
}

// A loop's time is idle whether its rounds are run or skipped, so skipping changes no result.
void Process::enter_poll(const Caller& caller, std::uint64_t registers) {
  poll_ = {std::exchange(meter_->path, 0),
           meter_->blocks - std::exchange(blocks_at_poll_, meter_->blocks), registers};
  poll_frame_ = static_cast<const std::byte*>(caller.frame);
  const bool was_spinning = spin_.is_spinning();
  const bool spins = spin_.continues_with(*poll_);
  if (was_spinning && !spins) forget_spin();
  count_work(spins);
  begin_call(caller);
  const Time price = std::max(costs.poll, Time(1));
  if (spins) {
    position.state = RankPosition::State::polling;
    position.since = spinning_since_;
    clock.idle_for(price);
  } else {
    clock.communicate_for(price);
  }
  progress();
}

void Process::leave() {
  if (const auto poll = std::exchange(poll_, std::nullopt)) end_poll(*poll);
  pass_time();
  if (!spin_.is_spinning())
    position = {RankPosition::State::computing, position.call, {}, clock.now()};
  meter_->alarm_at = meter_->blocks + blocks_between_alarms;
  is_in_program_ = true;
}

void Process::end_poll(const Poll& poll) {
  // Another rank can change a window's memory without any message.
  if (execution.window_count > 0) return;
  const bool was_spinning = spin_.is_spinning();
  spin_.note(poll, clock.now(), [this] { return hash_variables(); });
  if (spin_.is_spinning() && !was_spinning) {
    meter_->is_predictor_paused = true;
    spinning_since_ = clock.now();
    execution.journal.on_waiting(rank, clock);
  }
  if (const auto round = spin_.skippable_round()) skip_rounds(*round);
}

// Of a large stack or a large set of globals, the two ends: arrays mostly lie between.
__attribute__((no_sanitize("address", "undefined"))) std::uint64_t Process::hash_variables() const {
  constexpr std::size_t end_bytes = 8192;
  std::uint64_t hash = 0;
  const auto [initialised, zeroed] = image_->globals();
  for (const Bytes memory : {Bytes(poll_frame_, stack_base_), initialised, zeroed}) {
    for (std::size_t at = 0; at + sizeof hash <= memory.size(); at += sizeof hash) {
      if (at == end_bytes && memory.size() > 2 * end_bytes)
        at = (memory.size() - end_bytes) / sizeof hash * sizeof hash;
      std::uint64_t word = 0;
      __builtin_memcpy(&word, memory.data() + at, sizeof word);
      hash = std::rotl(hash, 5) + word;
    }
  }
  return hash;
}

void Process::on_completion() {
  poll_.reset();
  forget_spin();
}

void Process::forget_spin() {
  spin_.reset();
  meter_->is_predictor_paused = false;
  must_make_sure_ = false;
}

void Process::on_alarm() {
  is_in_program_ = false;
  forget_spin();
  count_work(false);
  position.state = RankPosition::State::computing;
  catch_up();
  pass_time();
  meter_->alarm_at = meter_->blocks + blocks_between_alarms;
  is_in_program_ = true;
}

/// Called before `position` changes, which has held until now.
void Process::pass_time() {
  const Time now = clock.now();
  const RunOptions& options = execution.options;
  if (!snapshot_ && options.snapshot_at && now > *options.snapshot_at) snapshot_ = position;
  execution.journal.on_step(now);
  if (now > execution.budget) catch_up();
  execution.spend_call();
}

void Process::pay_for_copy(std::size_t bytes, std::size_t pieces) {
  constexpr std::size_t line_bytes = 64;
  const double s_per_byte =
      1e-12 * static_cast<double>(costs.work[static_cast<std::size_t>(Work::packed_byte)]) +
      costs.memory_s_per_byte;
  clock.communicate_for(
      time_from_seconds(s_per_byte * static_cast<double>(std::max(bytes, line_bytes * pieces))));
}

Time Process::read_clock() {
  count_work(false);
  return clock.now();
}

void Process::sleep_for(Time time) {
  meter_->path += time.count();
  clock.idle_for(std::min(time, longest_time));
  is_in_program_ = false;
  catch_up();
  pass_time();
  is_in_program_ = true;
}

ProgramRank Process::report() {
  libc.print_unfinished_line();
  execution.journal.on_moment(rank, clock);
  return {clock.split(),           {},       counted_.blocks,
          counted_.mispredictions, position, snapshot_.value_or(position)};
}

}  // namespace parpath
