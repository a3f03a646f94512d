#include "sim/kernel/observer/label_check.hpp"

#include <bit>
#include <functional>
#include <queue>
#include <tuple>

namespace parpath {
namespace {

class Checker {
 public:
  Checker(std::span<const Part> parts, std::span<const std::span<const double>> costs,
          const Query& query)
      : parts_(parts), costs_(costs), query_(query), is_given_(parts.size()) {
    for (Rank rank = 0; rank < std::ssize(parts); ++rank)
      is_given_[rank].resize(costs[rank].size());
    max_cost_ = bound_for(query.reach, target_costs(costs));
  }

  LabelCheck run() {
    for (Rank rank = 0; rank < std::ssize(parts_); ++rank) try_sources_and_arcs(rank);
    // A mirror's cost reaches the other mirrors by way of the owner.
    for (int hop = parts_[0].border.sharing() == Sharing::mirrors ? 2 : 1; hop > 0; --hop) {
      for (Rank rank = 0; rank < std::ssize(parts_); ++rank) try_links(rank);
    }

    std::vector<std::span<const double>> truth(costs_.begin(), costs_.end());
    const std::vector<std::vector<double>> finished = finish_search();
    std::ranges::copy(finished, truth.begin());

    LabelCheck check{target_costs(truth), 0, {}};
    check.max_cost = bound_for(query_.reach, check.target_costs);
    for (Rank rank = 0; rank < std::ssize(parts_); ++rank) {
      parts_[rank].numbering.for_each([&](NodeId node, GlobalNode global) {
        const double cost = costs_[rank][node];
        if (truth[rank][node] < cost) {
          if (truth[rank][node] <= check.max_cost)
            check.wrong.push_back({rank, global, cost, truth[rank][node]});
        } else if (cost < check.max_cost && is_given_[rank][node] == 0) {
          check.wrong.push_back({rank, global, cost, std::nullopt});
        }
      });
    }
    return check;
  }

 private:
  using Improvement = std::tuple<double, Rank, NodeId>;

  std::vector<double> target_costs(std::span<const std::span<const double>> costs) const {
    std::vector<double> least(query_.targets.size(), unreached);
    for (std::size_t target = 0; target < least.size(); ++target) {
      for (Rank rank = 0; rank < std::ssize(parts_); ++rank) {
        const auto node = parts_[rank].numbering.local(query_.targets[target]);
        if (node) least[target] = std::min(least[target], costs[rank][*node]);
      }
    }
    return least;
  }

  void offer(Rank rank, NodeId node, double cost) {
    if (cost == costs_[rank][node]) is_given_[rank][node] = 1;
    if (cost < costs_[rank][node] && cost < max_cost_) improvements_.emplace(cost, rank, node);
  }

  void try_sources_and_arcs(Rank rank) {
    const Part& part = parts_[rank];
    for (const Source& source : query_.sources) {
      if (const auto node = part.numbering.local(source.node))
        offer(rank, *node, source.starting_cost);
    }
    // Each cost is raised to the next double, so that arcs that only match it are offered too.
    const auto costs = costs_[rank];
    limits_.resize(costs.size() + cost_padding);
    const auto spare = std::ranges::transform(costs, limits_.begin(), [](double cost) {
                         return std::bit_cast<double>(std::bit_cast<std::uint64_t>(cost) +
                                                      (cost == unreached ? 0 : 1));
                       }).out;
    std::fill(spare, limits_.end(), unreached);
    for (NodeId node = 0; node < costs.size(); ++node) {
      if (costs[node] >= max_cost_ || part.border.is_ghost(node)) continue;
      for (const Offer& arc : part.graph->relax(node, costs[node], limits_).offers)
        offer(rank, arc.node, arc.cost);
    }
    part.graph->give_back_spare_memory();
  }

  // A copy that only repeats another's cost cannot vouch for it in turn.
  void try_links(Rank rank) {
    const Border& border = parts_[rank].border;
    for (NodeId node = 0; node < is_given_[rank].size(); ++node) {
      if (is_given_[rank][node] == 0 || !border.is_shared(node)) continue;
      const double cost = costs_[rank][node];
      for (auto [number, end] = border.links_of(node); number < end; ++number) {
        const BorderLink link = border.link(number);
        const Rank there = border.neighbours()[link.neighbour];
        // A mirror need not hear a cost from which its arcs lead beyond the targets, and may so
        // keep an earlier one.
        const bool must_hear = cost + border.lightest_arc_beyond(number) < max_cost_;
        offer(there, link.node_there,
              must_hear ? cost : std::max(cost, costs_[there][link.node_there]));
      }
    }
  }

  /// The true costs on every rank; nothing if they are those that were found.
  std::vector<std::vector<double>> finish_search() {
    std::vector<std::vector<double>> truth;
    if (improvements_.empty()) return truth;
    for (const auto& costs : costs_) {
      truth.emplace_back(costs.begin(), costs.end()).resize(costs.size() + cost_padding, unreached);
    }
    while (!improvements_.empty()) {
      const auto [cost, rank, node] = improvements_.top();
      improvements_.pop();
      if (cost >= truth[rank][node] || cost >= max_cost_) continue;
      truth[rank][node] = cost;
      const Part& part = parts_[rank];
      part.border.for_each_link_of(node, [&, given = cost](BorderLink link) {
        improvements_.emplace(given, part.border.neighbours()[link.neighbour], link.node_there);
      });
      if (part.border.is_ghost(node)) continue;
      for (const Offer& arc : part.graph->relax(node, cost, truth[rank]).offers)
        improvements_.emplace(arc.cost, rank, arc.node);
    }
    return truth;
  }

  std::span<const Part> parts_;
  std::span<const std::span<const double>> costs_;
  const Query& query_;
  double max_cost_;
  std::vector<std::vector<std::uint8_t>> is_given_;
  std::vector<double> limits_;
  std::priority_queue<Improvement, std::vector<Improvement>, std::greater<>> improvements_;
};

}  // namespace

LabelCheck check_labels(std::span<const Part> parts, std::span<const std::span<const double>> costs,
                        const Query& query) {
  return Checker(parts, costs, query).run();
}

}  // namespace parpath
