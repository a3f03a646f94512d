#include "sim/program/check/epochs.hpp"

#include "sim/program/run/execution.hpp"

namespace parpath {
namespace {

constexpr std::string_view no_overlap = "a rank's epochs on one window may not overlap";
constexpr std::string_view no_stray_end = "only an epoch that has begun can be ended";

Misuse::Step earlier(const std::optional<CallSite>& call, const char* did) {
  return call ? Misuse::Step{Process::running->rank, *call, did} : Misuse::Step();
}

/// There is no sense in going on from these.
[[noreturn]] void fail_by_misuse(std::string_view rule, Misuse::Step first, const char* did) {
  report_misuse(rule, std::move(first), own_step(did));
  fail(MPI_ERR_RMA_SYNC, "{}", rule);
}

}  // namespace

bool Epochs::is_shared(int target) const {
  const auto lock = locks_.find(target);
  return lock == locks_.end() ? locks_.contains(all_targets) : !lock->second.is_exclusive;
}

void Epochs::on_access(int target, bool is_started) {
  if (is_started || locks_.contains(target) || locks_.contains(all_targets)) return;
  if (is_fenced_ && locks_.empty() && !started_) return void(unfenced_access_ = present_call());
  const Misuse::Step other = !locks_.empty()
                                 ? earlier(locks_.begin()->second.call, "locks another rank")
                             : started_ ? earlier(started_, "begins an epoch for other ranks")
                                        : earlier(last_ending_, "ends the last epoch");
  reject_misuse(MPI_ERR_RMA_SYNC,
                "a one-sided call needs an epoch, which a fence, a lock or MPI_Win_start begins",
                other, own_step(fmt::format("accesses rank {} of the window outside any", target)));
}

void Epochs::require_none_open(bool but_locks) const {
  std::optional<CallSite> open = started_;
  if (!but_locks && !locks_.empty()) open = locks_.begin()->second.call;
  if (open)
    reject_misuse(MPI_ERR_RMA_SYNC, no_overlap, earlier(open, "begins one"),
                  own_step("begins another"));
}

void Epochs::require_none_unfenced() const {
  if (!unfenced_access_) return;
  reject_misuse(MPI_ERR_RMA_SYNC, "an access after a fence must be completed by the next fence",
                earlier(unfenced_access_, "makes it"), own_step("comes first"));
}

void Epochs::before_fence(int assertions) const {
  require_none_open(false);
  if ((assertions & MPI_MODE_NOPRECEDE) != 0 && unfenced_access_) {
    reject_misuse(MPI_ERR_RMA_SYNC, "a fence with MPI_MODE_NOPRECEDE may not follow an access",
                  earlier(unfenced_access_, "makes one"), own_step("asserts that there was none"));
  }
}

void Epochs::after_fence(int assertions) {
  is_fenced_ = (assertions & MPI_MODE_NOSUCCEED) == 0;
  unfenced_access_.reset();
  last_ending_ = present_call();
  ++fence_count_;
}

void Epochs::on_lock(int target, bool is_exclusive) {
  require_none_open(true);
  require_none_unfenced();
  for (const auto& held :
       {target == all_targets ? locks_.begin() : locks_.find(target), locks_.find(all_targets)}) {
    if (held == locks_.end()) continue;
    const Misuse::Step first = earlier(held->second.call, "takes a lock");
    // It would wait for itself.
    if (is_exclusive || held->second.is_exclusive)
      fail_by_misuse(no_overlap, first, "takes it again");
    reject_misuse(MPI_ERR_RMA_SYNC, no_overlap, first, own_step("takes it again"));
    break;
  }
  locks_.emplace(target, Lock{present_call(), is_exclusive});
}

void Epochs::on_unlock(int target) {
  if (!locks_.contains(target))
    fail_by_misuse(no_stray_end, earlier(last_ending_, "ends the last one"), "has no such lock");
  locks_.erase(locks_.find(target));
  last_ending_ = present_call();
}

void Epochs::on_flush(int target) const {
  if (target == all_targets ? !locks_.empty()
                            : locks_.contains(target) || locks_.contains(all_targets))
    return;
  reject_misuse(MPI_ERR_RMA_SYNC, "a flush needs a lock",
                earlier(last_ending_, "ends the last epoch"), own_step("has none"));
}

void Epochs::on_start() {
  require_none_open(false);
  require_none_unfenced();
  started_ = present_call();
}

void Epochs::on_complete() {
  if (!std::exchange(started_, std::nullopt))
    fail_by_misuse(no_stray_end, earlier(last_ending_, "ends the last one"),
                   "follows no MPI_Win_start");
  last_ending_ = present_call();
}

void Epochs::on_post() {
  if (posted_) fail_by_misuse(no_overlap, earlier(posted_, "begins one"), "begins another");
  posted_ = present_call();
}

void Epochs::require_posted() const {
  if (!posted_) fail_by_misuse(no_stray_end, {}, "follows no MPI_Win_post");
}

void Epochs::on_wait() {
  posted_.reset();
}

void Epochs::on_end() {
  require_none_unfenced();
  std::optional<CallSite> open = started_ ? started_ : posted_;
  if (!locks_.empty()) open = locks_.begin()->second.call;
  if (open) {
    reject_misuse(MPI_ERR_RMA_SYNC, "every epoch must be ended before its window is",
                  earlier(open, "begins one"), own_step("comes while it is open"));
  }
}

}  // namespace parpath
