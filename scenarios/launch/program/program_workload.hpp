#pragma once

#include "scenarios/launch/simulator.hpp"
#include "scenarios/scenario/program.hpp"

namespace parpath {

/// Which of the program's streams are passed on to ours, as it writes them.
enum class Echo { none, errors, all };

/// The user's program written out for the simulator, in a folder that is removed with this object.
class ProgramWorkload final : public Workload {
 public:
  /// Refuses a file that parpath cc did not build.
  ProgramWorkload(ProgramOptions program, Rank rank_count, const Tuning& tuning);

  const JobFolder& folder() const override { return folder_; }
  Rank rank_count() const override { return rank_count_; }

  std::filesystem::path worker(const Installation& installation) const override {
    return installation.program_simulator();
  }

  void attend(Progress& progress) override;
  void on_reply(const Reply& reply) override;

  /// For the next run alone.
  void echo_next(Echo echo) { echo_ = echo; }

 private:
  void pass_on(std::string_view output, std::string_view errors);

  ProgramOptions program_;
  Rank rank_count_;
  ScratchFolder scratch_;
  JobFolder folder_{scratch_.path()};
  Echo echo_ = Echo::none;
  std::size_t output_shown_ = 0;
  std::size_t errors_shown_ = 0;
};

}  // namespace parpath
