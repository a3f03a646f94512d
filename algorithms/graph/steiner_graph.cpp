// Highway compiles this file once for each instruction set, and picks one when the program runs.
// Each lane does the same IEEE additions, multiplications and square root in the same order, with
// none fused, so the width of the vectors cannot change a result.
#include "algorithms/graph/steiner_graph.hpp"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algorithms/graph/steiner_graph.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace parpath::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

constexpr std::uint32_t max_trials = 64 / cost_padding;

/// Vectors of costs, each for consecutive nodes, that wait to be turned into offers.
struct Trials {
  std::array<std::array<double, cost_padding>, max_trials> costs;
  std::array<NodeId, max_trials> first_nodes;
};

/// Gathers the offers that one node makes to its neighbours.
class Relaxer {
 public:
  /// The node lies at `anchor + offset`. The two are never added, which would lose the digits that
  /// large map coordinates leave for the offset.
  Relaxer(const SteinerTables& tables, Point anchor, Point offset, double node_cost,
          const double* costs, Offer* offers, Trials& trials)
      : tables_(tables),
        anchor_(anchor),
        offset_(offset),
        node_cost_(node_cost),
        costs_(costs),
        offers_(offers),
        next_offer_(offers),
        trials_(trials) {}

  HWY_INLINE void to_node(NodeId node, double arc_cost) {
    const double cost = node_cost_ + arc_cost;
    *next_offer_ = {cost, node};
    next_offer_ += cost < costs_[node] ? 1 : 0;
    ++arc_count_;
  }

  HWY_INLINE void across_face_to_vertex(VertexId vertex, double weight) {
    to_node(vertex, weight * length(towards(vertex)));
  }

  HWY_INLINE void across_face_to_points_of(const SteinerTables::Edge& edge, double weight) {
    const hn::CappedTag<double, cost_padding> reals;
    const auto lanes = static_cast<std::uint32_t>(hn::Lanes(reals));
    const Point start = towards(edge.from);
    auto steps = hn::LoadU(reals, one_to_eight.data());

    for (std::uint32_t done = 0; done < edge.point_count; done += lanes) {
      const NodeId first = edge.first_point + done;
      const auto x = hn::Set(reals, start.x) + steps * hn::Set(reals, edge.step.x);
      const auto y = hn::Set(reals, start.y) + steps * hn::Set(reals, edge.step.y);
      const auto z = hn::Set(reals, start.z) + steps * hn::Set(reals, edge.step.z);
      const auto cost =
          hn::Set(reals, node_cost_) + hn::Set(reals, weight) * hn::Sqrt(x * x + y * y + z * z);
      steps += hn::Set(reals, lanes);

      std::array<std::uint8_t, 8> cheaper;
      hn::StoreMaskBits(reals, cost < hn::LoadU(reals, costs_ + first), cheaper.data());
      const unsigned on_edge = (1U << std::min(lanes, edge.point_count - done)) - 1;
      if (trial_count_ == max_trials) offer_cheaper_trials();
      hn::StoreU(cost, reals, trials_.costs[trial_count_].data());
      trials_.first_nodes[trial_count_] = first;
      cheaper_trials_ |= std::uint64_t{cheaper[0] & on_edge} << (cost_padding * trial_count_++);
    }
    arc_count_ += edge.point_count;
  }

  HWY_INLINE Relaxation finish() {
    offer_cheaper_trials();
    return {{offers_, next_offer_}, Work::terrain_arc, arc_count_};
  }

 private:
  static constexpr std::array<double, cost_padding> one_to_eight{1, 2, 3, 4, 5, 6, 7, 8};

  // One loop for several vectors, since the end of each such loop is a mispredicted branch.
  HWY_INLINE void offer_cheaper_trials() {
    for (; cheaper_trials_ != 0; cheaper_trials_ &= cheaper_trials_ - 1) {
      const auto bit = static_cast<std::uint32_t>(std::countr_zero(cheaper_trials_));
      const std::uint32_t trial = bit / cost_padding;
      const std::uint32_t lane = bit % cost_padding;
      *next_offer_++ = {trials_.costs[trial][lane], trials_.first_nodes[trial] + lane};
    }
    trial_count_ = 0;
  }

  HWY_INLINE Point towards(VertexId vertex) const {
    return tables_.positions[vertex] - anchor_ - offset_;
  }

  const SteinerTables& tables_;
  Point anchor_;
  Point offset_;
  double node_cost_;
  const double* costs_;
  Offer* offers_;
  Offer* next_offer_;
  Trials& trials_;
  std::uint32_t trial_count_ = 0;
  std::uint64_t cheaper_trials_ = 0;  ///< a bit for each lane of each trial
  std::uint32_t arc_count_ = 0;
};

Relaxation relax_vertex(const SteinerTables& tables, VertexId vertex, double node_cost,
                        const double* costs, Offer* offers) {
  Trials trials;
  Relaxer relaxer(tables, tables.positions[vertex], {}, node_cost, costs, offers, trials);
  for (const EdgeId id : tables.edges_of_vertex[vertex]) {
    const auto& edge = tables.edges[id];
    const bool forward = edge.from == vertex;
    const NodeId other_end = forward ? edge.to : edge.from;
    const NodeId nearest_point = edge.first_point + (forward ? 0 : edge.point_count - 1);
    relaxer.to_node(edge.point_count == 0 ? other_end : nearest_point, edge.hop_cost);
  }
  for (const auto& sector : tables.sectors_of_vertex[vertex]) {
    relaxer.across_face_to_points_of(tables.edges[sector.opposite_edge], sector.weight);
  }
  return relaxer.finish();
}

Relaxation relax_steiner_point(const SteinerTables& tables, NodeId point, double node_cost,
                               const double* costs, Offer* offers) {
  const EdgeId id = tables.first_points.members_below(point + 1) - 1;
  const auto& edge = tables.edges[id];
  const std::uint32_t step = point - edge.first_point + 1;

  Trials trials;
  Relaxer relaxer(tables, tables.positions[edge.from], edge.step * step, node_cost, costs, offers,
                  trials);
  relaxer.to_node(step == 1 ? edge.from : point - 1, edge.hop_cost);
  relaxer.to_node(step == edge.point_count ? edge.to : point + 1, edge.hop_cost);
  for (const auto& wing : tables.wings_of_edge[id]) {
    relaxer.across_face_to_vertex(wing.apex, wing.weight);
    relaxer.across_face_to_points_of(tables.edges[wing.sides[0]], wing.weight);
    relaxer.across_face_to_points_of(tables.edges[wing.sides[1]], wing.weight);
  }
  return relaxer.finish();
}

}  // namespace parpath::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace parpath {

HWY_EXPORT(relax_vertex);
HWY_EXPORT(relax_steiner_point);

Relaxation SteinerGraph::relax(NodeId node, double node_cost, std::span<const double> costs) {
  const auto relax_node = node < tables_.positions.size()
                              ? HWY_DYNAMIC_DISPATCH(relax_vertex)
                              : HWY_DYNAMIC_DISPATCH(relax_steiner_point);
  return relax_node(tables_, node, node_cost, costs.data(), offers_.data());
}

}  // namespace parpath
#endif
