#pragma once

#include "algorithms/job/job_folder.hpp"
#include "sim/protocol/request.hpp"

namespace parpath {

/// Answers requests on the socket that is its standard input, each by a forked copy of this
/// process. It adds what that printed, and the verdict of the user's check.
class Supervisor {
 public:
  Supervisor(const ProgramJob& job, const JobFolder& folder);

  /// Returns only in a copy, with the request that the copy is to run.
  Request fork_for_each_request();

  /// By the copy.
  void hand_over(const Reply& reply) const;

 private:
  Reply reply_after(int status) const;
  void require_whole_output(Reply& reply) const;
  void check_output(Reply& reply) const;

  const ProgramJob& job_;
  const JobFolder& folder_;
  int reply_file_;
  int output_file_ = -1;
  int error_file_ = -1;
};

/// Gives this process the folder and the standard input that the program is to have.
void enter_surroundings(const ProgramJob& job);

}  // namespace parpath
