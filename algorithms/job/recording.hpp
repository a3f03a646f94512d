#pragma once

#include <algorithm>
#include <cstdint>
#include <tuple>
#include <vector>

#include "algorithms/runtime/work.hpp"
#include "algorithms/support/ids.hpp"

namespace parpath {

/// All that chance decided for one rank of a real run. A kernel is deterministic, so it is enough
/// to know whose message each of its polls and waits gave it.
///
/// A rank's calls to its machine (sends, polls and waits) are numbered from 1.
struct RankRecording {
  /// In place of the count of a kind of work that the recording does not name.
  static constexpr std::uint64_t not_counted = UINT64_MAX;

  bool ends_with(const WorkCounts& work) const {
    return std::ranges::equal(work_at_last_call.counts, work.counts, [](auto recorded, auto count) {
      return recorded == count || recorded == not_counted;
    });
  }

  struct Receipt {
    std::uint64_t call;
    std::int64_t from;
  };

  std::vector<Receipt> receipts;

  /// The last call that the rank began, and its work up to then: the end of the run, or wherever it
  /// was stopped.
  std::uint64_t last_call = 0;
  WorkCounts work_at_last_call;

  static auto fields(auto& self) {
    return std::tie(self.receipts, self.last_call, self.work_at_last_call);
  }
};

}  // namespace parpath
