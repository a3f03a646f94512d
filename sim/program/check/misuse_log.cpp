#include "sim/program/check/misuse_log.hpp"

#include "sim/program/run/execution.hpp"

namespace parpath {

void MisuseLog::add(Misuse misuse) {
  constexpr std::size_t most_kept = 100;
  has_misuse_ = has_misuse_ || !misuse.is_leak;
  const std::tuple key(misuse.rule, misuse.first.call.place, misuse.second.call.place);
  if (const auto known = places_.find(key); known != places_.end()) {
    ++misuses_[known->second].count;
  } else if (misuses_.size() < (misuse.is_leak ? most_kept / 2 : most_kept)) {
    places_[key] = misuses_.size();
    misuses_.push_back(std::move(misuse));
  }
}

Misuse::Step own_step(std::string did) {
  return {Process::running->rank, present_call(), std::move(did)};
}

void report_misuse(std::string_view rule, Misuse::Step first, Misuse::Step second) {
  Process& process = *Process::running;
  process.execution.world.events().on_misuse();
  process.execution.misuses.add(
      {std::string(rule), std::move(first), std::move(second), process.core.now()});
}

void reject_misuse(int code, std::string_view rule, Misuse::Step first, Misuse::Step second) {
  report_misuse(rule, std::move(first), std::move(second));
  const MpiObject* subject = Process::running->subject.get();
  if (subject != nullptr && !subject->on_error->is_fatal && !is_first_mpi()) fail(code, "{}", rule);
}

}  // namespace parpath
