#pragma once

#include <deque>
#include <functional>

#include "algorithms/job/job_folder.hpp"
#include "sim/machine/world.hpp"
#include "sim/program/check/agreements.hpp"
#include "sim/program/check/misuse_log.hpp"
#include "sim/program/process/process.hpp"
#include "sim/program/run/message_accounts.hpp"

namespace parpath {

constexpr std::string_view out_of_memory =
    "this computer has not enough memory for the program, all of whose ranks it holds at once";

/// One run of a program on all its ranks. However it ends, it hands over a Reply and ends this
/// process.
class Execution final : public Guest {
 public:
  using HandOver = std::function<void(const Reply&)>;

  Execution(World& world, const ProgramJob& job, const JobFolder& folder, const Request& request,
            HandOver hand_over);

  Process& process(Rank rank) { return processes_[rank]; }

  /// Each rank has its own share of the C library's state, which is put aside meanwhile.
  void give_way(const std::function<void()>& wait) override;
  [[noreturn]] void on_out_of_time() override;

  /// Ends the run if no rank can get any further.
  void on_possible_standstill() override;

  /// The last rank to call this lets all go on.
  void arrive_at_finalize();

  // Against the limit of effort.
  void spend_call() { spend(100); }
  void spend_blocks(std::uint64_t count) { spend(count); }

  /// Of the running rank. `what` goes on from "rank 3 ".
  [[noreturn]] void crash(const std::string& what, CodePlace place);
  [[noreturn]] void refuse(const std::string& cause, CodePlace place);

  /// The simulator cannot go on, and the program is not to blame.
  [[noreturn]] static void break_down(std::string_view cause);
  [[noreturn]] void conclude(Failure failure, const std::string& remark = {});

  World& world;
  const ProgramJob& job;
  const JobFolder& folder;
  const RunOptions options;
  const Time budget;
  const GroupPointer everyone;
  MessageAccounts accounts;
  MisuseLog misuses;
  Agreements agreements;
  FileUse file_use;

  int window_count = 0;

 private:
  void spend(std::uint64_t effort);

  HandOver hand_over_;
  std::deque<Process> processes_;
  Rank finalising_count_ = 0;
  std::uint64_t effort_ = 0;
  Reply reply_;
};

}  // namespace parpath
