#include "sim/program/check/open_accesses.hpp"

#include "sim/program/run/execution.hpp"

namespace parpath {
namespace {

std::string in_words(OpenAccesses::Kind kind, Rank target) {
  return fmt::format("{} them on rank {}",
                     !kind.writes     ? "reads"
                     : kind.is_atomic ? "updates"
                                      : "writes",
                     target);
}

}  // namespace

bool OpenAccesses::conflict(const Access& earlier, const Access& later) {
  const AccessBatch& batch = *earlier.batch;
  const bool is_open =
      !batch.is_complete && batch.fence_count == later.batch->fence_count &&
      (earlier.kind.writes || earlier.local_flush_count == batch.local_flush_count);
  return is_open && (earlier.kind.writes || later.kind.writes) &&
         !(earlier.kind.is_atomic && later.kind.is_atomic);
}

void OpenAccesses::add(const BatchPointer& batch, const TypedBuffer& there, Kind kind, Rank target,
                       bool is_kept) {
  // Of an access in very many pieces, the first stand for all.
  constexpr std::size_t most_runs = 256;
  std::size_t run_count = 0;
  const CallSite call = present_call();
  std::vector<std::pair<MPI_Aint, Access>> own;
  there.for_each_run(SIZE_MAX, [&](Bytes run) {
    if (++run_count > most_runs) return;
    const auto start = reinterpret_cast<MPI_Aint>(run.data());
    const Access access{start + std::ssize(run), kind, call, batch, batch->local_flush_count};
    auto other = latest_.lower_bound(start);
    if (other != latest_.begin() && std::prev(other)->second.end > start) --other;
    for (; other != latest_.end() && other->first < access.end; other = latest_.erase(other)) {
      if (!conflict(other->second, access)) continue;
      has_had_conflict_ = true;
      report_misuse(
          "two one-sided calls in one epoch may use the same bytes only if both read, or both "
          "accumulate",
          {other->second.batch->origin, other->second.call, in_words(other->second.kind, target)},
          own_step(in_words(kind, target)));
    }
    if (is_kept) own.emplace_back(start, access);
  });
  latest_.insert(own.begin(), own.end());
  if (!kind.writes || kind.is_atomic || batch->is_under_shared_lock) return;
  if (batches_.size() == batches_.capacity()) {
    std::erase_if(batches_,
                  [](const auto& old) { return old.expired() || old.lock()->puts.empty(); });
    batches_.reserve(2 * batches_.size());
  }
  if (batch->puts.empty()) batches_.emplace_back(batch);
  batch->puts.push_back({there, there.fingerprint(SIZE_MAX), call});
}

void OpenAccesses::verify_puts(AccessBatch& batch, Rank target) const {
  for (AccessBatch::Put& put : batch.puts) {
    const std::uint64_t now = put.there.fingerprint(SIZE_MAX);
    if (std::exchange(put.fingerprint, now) == now || has_had_conflict_) continue;
    const Process& owner = Process::running->execution.process(target);
    report_misuse(
        "bytes that a one-sided call writes may not be changed until it is complete",
        {batch.origin, put.call, in_words({true, false}, target)},
        {target, owner.present_call(), "is the target's last call before the change is seen"});
  }
}

void OpenAccesses::verify_all_puts(std::uint64_t fence_count) {
  for (const auto& old : std::exchange(batches_, {})) {
    const BatchPointer batch = old.lock();
    if (batch && batch->fence_count == fence_count) verify_puts(*batch, Process::running->rank);
  }
}

}  // namespace parpath
