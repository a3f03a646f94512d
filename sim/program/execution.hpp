#pragma once

#include <deque>
#include <functional>

#include "algorithms/job/job_folder.hpp"
#include "sim/machine/network.hpp"
#include "sim/machine/world.hpp"
#include "sim/program/journal.hpp"
#include "sim/program/process.hpp"

namespace parpath {

/// One run of a program on all its ranks. However it ends, it hands over a Reply and ends this
/// process.
class Execution {
 public:
  using HandOver = std::function<void(const Reply&)>;

  Execution(World& world, const ProgramJob& job, const JobFolder& folder, const Request& request,
            HandOver hand_over);

  Process& process(Rank rank) { return processes_[rank]; }

  /// A rank this far ahead of SimGrid's clock already knows of all that it could see.
  Time lookahead() const { return flow_count_ > 0 ? Time{} : world.lookahead(); }

  /// The data of a large message are a flow in SimGrid's own model, which shares the links fairly
  /// among such flows. `on_arrival` is called outside any rank.
  void start_flow(Rank from, Rank to, std::size_t bytes, Time start,
                  const std::function<void(Time)>& on_arrival);

  /// Ends the run if no rank can get any further.
  void look_for_standstill();

  /// The last rank to call this lets all go on.
  void arrive_at_finalize();

  // Against the limit of effort.
  void spend_call() { spend(100); }
  void spend_blocks(std::uint64_t count) { spend(count); }

  /// Of the running rank. `what` goes on from "rank 3 ".
  [[noreturn]] void crash(const std::string& what, CodePlace place);
  [[noreturn]] void refuse(const std::string& cause, CodePlace place);
  [[noreturn]] void run_out_of_time();
  [[noreturn]] void conclude(Failure failure, const std::string& remark = {});

  World& world;
  const ProgramJob& job;
  const JobFolder& folder;
  const RunOptions options;
  const Time budget;
  Network network;
  Journal journal;
  Rank sleeper_count = 0;  ///< ranks to which nothing is on its way

  int window_count = 0;

 private:
  void spend(std::uint64_t effort);

  HandOver hand_over_;
  std::deque<Process> processes_;
  Rank finalising_count_ = 0;
  int flow_count_ = 0;
  std::uint64_t effort_ = 0;
  Reply reply_;
};

/// Ends the run as a crash in the present call, as MPI's default error handler does.
[[noreturn]] void misuse(const std::string& cause);

}  // namespace parpath
