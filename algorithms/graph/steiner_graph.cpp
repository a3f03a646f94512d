// Highway compiles this file once for each instruction set, and picks one when the program runs.
// Each lane does the same IEEE additions, multiplications and square root in the same order, with
// none fused, so the width of the vectors cannot change a result.
#include "algorithms/graph/steiner_graph.hpp"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algorithms/graph/steiner_graph.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "algorithms/graph/tobler-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace parpath::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

constexpr std::uint32_t max_trials = 64 / cost_padding;

/// Vectors of costs, each for consecutive nodes, that wait to be turned into offers.
struct Trials {
  std::array<std::array<double, cost_padding>, max_trials> costs;
  std::array<NodeId, max_trials> first_nodes;
};

/// Where a node is: `offset` from a vertex. The two are never added, which would lose the digits
/// that large map coordinates leave for the offset.
struct Origin {
  VertexId vertex;
  Point offset;
  double rise;  ///< above the vertex, when hiking
};

/// Gathers the offers that one node makes to its neighbours.
template <bool hiking>
class Relaxer {
 public:
  Relaxer(const SteinerTables& tables, const Origin& origin, double node_cost, const double* costs,
          Offer* offers, Trials& trials)
      : tables_(tables),
        anchor_(tables.positions[origin.vertex]),
        origin_(origin),
        node_cost_(node_cost),
        costs_(costs),
        offers_(offers),
        next_offer_(offers),
        trials_(trials) {}

  static HWY_INLINE double rise_per_step(const SteinerTables& tables,
                                         const SteinerTables::Edge& edge) {
    return hiking ? (tables.heights[edge.to] - tables.heights[edge.from]) / (edge.point_count + 1)
                  : 0;
  }

  HWY_INLINE void along_edge(const SteinerTables::Edge& edge, bool forward, NodeId node) {
    to_node(node, cost_of(edge.hop_cost, (forward ? 1 : -1) * rise_per_step(tables_, edge), 1));
  }

  HWY_INLINE void to_node(NodeId node, double arc_cost) {
    const double cost = node_cost_ + arc_cost;
    *next_offer_ = {cost, node};
    next_offer_ += cost < costs_[node] ? 1 : 0;
    ++arc_count_;
  }

  HWY_INLINE void across_face_to_vertex(VertexId vertex, double weight) {
    to_node(vertex, cost_of(length(towards(vertex)), rise_to(vertex), weight));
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
      auto effort = hn::Sqrt(x * x + y * y + z * z);
      if constexpr (hiking) {
        const auto rise = hn::Set(reals, rise_to(edge.from)) +
                          steps * hn::Set(reals, rise_per_step(tables_, edge));
        effort = hiking_seconds(reals, effort, rise);
      }
      const auto cost = hn::Set(reals, node_cost_) + hn::Set(reals, weight) * effort;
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
    return tables_.positions[vertex] - anchor_ - origin_.offset;
  }

  HWY_INLINE double rise_to(VertexId vertex) const {
    return hiking ? tables_.heights[vertex] - tables_.heights[origin_.vertex] - origin_.rise : 0;
  }

  static HWY_INLINE double cost_of(double distance, double rise, double weight) {
    if constexpr (!hiking) return weight * distance;
    const hn::CappedTag<double, 2> reals;
    return weight *
           hn::GetLane(hiking_seconds(reals, hn::Set(reals, distance), hn::Set(reals, rise)));
  }

  const SteinerTables& tables_;
  Point anchor_;
  Origin origin_;
  double node_cost_;
  const double* costs_;
  Offer* offers_;
  Offer* next_offer_;
  Trials& trials_;
  std::uint32_t trial_count_ = 0;
  std::uint64_t cheaper_trials_ = 0;  ///< a bit for each lane of each trial
  std::uint32_t arc_count_ = 0;
};

template <bool hiking>
Relaxation relax_vertex(const SteinerTables& tables, VertexId vertex, double node_cost,
                        const double* costs, Offer* offers) {
  Trials trials;
  Relaxer<hiking> relaxer(tables, {vertex, {}, 0}, node_cost, costs, offers, trials);
  for (const EdgeId id : tables.edges_of_vertex[vertex]) {
    const auto& edge = tables.edges[id];
    const bool forward = edge.from == vertex;
    const NodeId other_end = forward ? edge.to : edge.from;
    const NodeId nearest_point = edge.first_point + (forward ? 0 : edge.point_count - 1);
    relaxer.along_edge(edge, forward, edge.point_count == 0 ? other_end : nearest_point);
  }
  for (const auto& sector : tables.sectors_of_vertex[vertex]) {
    relaxer.across_face_to_points_of(tables.edges[sector.opposite_edge], sector.weight);
  }
  return relaxer.finish();
}

template <bool hiking>
Relaxation relax_steiner_point(const SteinerTables& tables, NodeId point, double node_cost,
                               const double* costs, Offer* offers) {
  const EdgeId id = tables.first_points.members_below(point + 1) - 1;
  const auto& edge = tables.edges[id];
  const std::uint32_t step = point - edge.first_point + 1;

  Trials trials;
  const Origin origin{edge.from, edge.step * step,
                      Relaxer<hiking>::rise_per_step(tables, edge) * step};
  Relaxer<hiking> relaxer(tables, origin, node_cost, costs, offers, trials);
  relaxer.along_edge(edge, false, step == 1 ? edge.from : point - 1);
  relaxer.along_edge(edge, true, step == edge.point_count ? edge.to : point + 1);
  for (const auto& wing : tables.wings_of_edge[id]) {
    relaxer.across_face_to_vertex(wing.apex, wing.weight);
    relaxer.across_face_to_points_of(tables.edges[wing.sides[0]], wing.weight);
    relaxer.across_face_to_points_of(tables.edges[wing.sides[1]], wing.weight);
  }
  return relaxer.finish();
}

Relaxation relax_node(const SteinerTables& tables, NodeId node, double node_cost,
                      const double* costs, Offer* offers) {
  const bool is_vertex = node < tables.positions.size();
  if (tables.heights.empty()) {
    return (is_vertex ? relax_vertex<false> : relax_steiner_point<false>)(tables, node, node_cost,
                                                                          costs, offers);
  }
  return (is_vertex ? relax_vertex<true> : relax_steiner_point<true>)(tables, node, node_cost,
                                                                      costs, offers);
}

}  // namespace parpath::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace parpath {

HWY_EXPORT(relax_node);

Relaxation SteinerGraph::relax(NodeId node, double node_cost, std::span<const double> costs) {
  return HWY_DYNAMIC_DISPATCH(relax_node)(tables_, node, node_cost, costs.data(), offers_.data());
}

}  // namespace parpath
#endif
