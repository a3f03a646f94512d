#pragma once

#include <map>

#include "sim/protocol/program.hpp"

namespace parpath {

/// The rules of MPI that a run has broken. The run goes on, as it often would on a real machine.
class MisuseLog {
 public:
  /// One that repeats the rule and the two places of an earlier one is only counted.
  void add(Misuse misuse);

  void write_to(ProgramReport& report) const { report.misuses = misuses_; }
  bool has_misuse() const { return has_misuse_; }

 private:
  std::vector<Misuse> misuses_;
  std::map<std::tuple<std::string, CodePlace, CodePlace>, std::size_t> places_;
  bool has_misuse_ = false;
};

/// What the running rank does in its present call.
Misuse::Step own_step(std::string did);

/// By the running rank. The first step may be left out with {}.
void report_misuse(std::string_view rule, Misuse::Step first, Misuse::Step second);

/// For a misuse that a real MPI may answer with an error. If the object's handler is to be told of
/// errors and not end the run, the present call also fails with `code`.
void reject_misuse(int code, std::string_view rule, Misuse::Step first, Misuse::Step second);

}  // namespace parpath
