#include "algorithms/near_shortest/enumerator.hpp"

#include <bit>
#include <ranges>

namespace parpath {

Enumerator::Enumerator(const Corridor& corridor, const PathsTask& task, Outlet& outlet)
    : corridor_(corridor),
      collector_(corridor, task, outlet),
      is_on_stack_(corridor.nodes.size()) {}

void Enumerator::take_up(const Branch& branch) {
  leaf_ = branch.leaf;
  unchanged_depth_ = 0;
  stack_.resize(std::max(stack_.size(), branch.frames.size()));
  NodeId lowest = corridor_.source;
  for (const Frame& frame : branch.frames) {
    lowest = std::max(std::min(lowest, frame.node), Corridor::target + 1);
    stack_[depth_++] = {frame.slack, &corridor_.arcs[frame.next_arc], frame.node, lowest};
    is_on_stack_[frame.node] = 1;
  }
}

Enumerator::Stint Enumerator::work(std::uint64_t most_steps, std::uint64_t most_paths) {
  stack_.resize(std::max(stack_.size(), std::min(depth_ + most_steps, corridor_.nodes.size()) + 1));
  return collector_.wants_paths() ? search<true>(most_steps, most_paths)
                                  : search<false>(most_steps, most_paths);
}

template <bool collects>
Enumerator::Stint Enumerator::search(std::uint64_t most_steps, std::uint64_t most_paths) {
  const Corridor::Arc* const arcs = corridor_.arcs.data();
  const double whole_slack = corridor_.slack;
  const double bins_per_cost = whole_slack > 0 ? histogram_bins * (1 - 1e-12) / whole_slack : 0;
  std::uint8_t* const is_on_stack = is_on_stack_.data();
  Entry* const bottom = stack_.data();
  Entry* below = bottom + depth_ - 1;  // One past the entries under the top, which is kept at hand.
  Entry top = *below;
  Stint stint{0, 0, false};
  std::uint64_t checksum = 0;

  for (; stint.steps < most_steps; ++stint.steps) {
    const Corridor::Arc& arc = *top.next_arc;
    const double slack = top.slack - arc.detour;
    if (slack < 0) {
      is_on_stack[top.node] = 0;
      if constexpr (collects)
        unchanged_depth_ = std::min<std::size_t>(unchanged_depth_, below - bottom);
      if (below == bottom) break;
      top = *--below;
    } else if (slack < arc.least_detour_beyond && arc.head < top.lowest) {
      stint.was_at_limit = stint.paths == most_paths;
      if (stint.was_at_limit) break;
      ++top.next_arc;
      ++stint.paths;
      ++totals_.histogram[static_cast<int>((whole_slack - slack) * bins_per_cost)];
      checksum += std::bit_cast<std::uint64_t>(slack);
      if constexpr (collects) {
        *below = top;
        const auto changed = std::span(bottom + unchanged_depth_, below + 1);
        collector_.take(unchanged_depth_, changed | std::views::transform(&Entry::node), arc.head,
                        slack);
        unchanged_depth_ = below + 1 - bottom;
      }
    } else {
      ++top.next_arc;
      if (is_on_stack[arc.head] != 0) continue;
      is_on_stack[arc.head] = 1;
      *below++ = top;
      top = {slack, arcs + arc.first_arc_of_head, arc.head, std::min(top.lowest, arc.head)};
    }
  }
  *below = top;
  depth_ = stint.steps < most_steps && !stint.was_at_limit ? 0 : below + 1 - bottom;
  totals_.count += stint.paths;
  totals_.checksum += checksum;
  return stint;
}

std::optional<Branch> Enumerator::give_away_half() {
  Branch branch{leaf_, {}};
  std::size_t length = 0;
  bool gives = true;
  // The top stays, so that two ranks cannot pass the same work to and fro.
  for (Entry& entry : std::span(stack_).first(depth_ > 0 ? depth_ - 1 : 0)) {
    Frame& frame = branch.frames.emplace_back(Frame{entry.slack, entry.node, 0});
    if (entry.next_arc->detour > entry.slack) continue;
    if (gives) {
      frame.next_arc = static_cast<std::uint32_t>(entry.next_arc - corridor_.arcs.data());
      entry.next_arc = corridor_.arcs.data();
      length = branch.frames.size();
    }
    gives = !gives;
  }
  branch.frames.resize(length);
  return length > 0 ? std::optional(std::move(branch)) : std::nullopt;
}

}  // namespace parpath
