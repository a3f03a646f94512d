// Highway compiles this file once for each instruction set, and picks one when the program runs.
// Each lane does the same IEEE additions, multiplications and square root in the same order, with
// none fused, so the width of the vectors cannot change a result.
#include "algorithms/graph/steiner_graph.hpp"

#include <bit>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algorithms/graph/steiner_graph.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "algorithms/graph/tobler-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace parpath::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Trials = SteinerGraph::Trials;
using LaneBits = Trials::LaneBits;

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
  Relaxer(const SteinerTables& tables, const Origin& origin, Offer from, const double* costs,
          Trials& trials)
      : tables_(tables),
        anchor_(tables.positions[origin.vertex]),
        origin_(origin),
        node_cost_(from.cost),
        tail_(from.node),
        costs_(costs),
        trials_(trials),
        trial_costs_(trials.costs.data()),
        trial_ends_(trials.ends.data()),
        cheaper_lanes_(trials.cheaper_lanes.data()),
        count_(trials.count) {}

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
    trial_costs_[count_][0] = cost;
    // The sign of the difference, since g++ would make a branch of a comparison.
    keep_trial(node, std::bit_cast<std::uint64_t>(cost - costs_[node]) >> 63);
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

    // A trial is as long whatever the width, so that narrow vectors do not multiply the
    // bookkeeping.
    for (std::uint32_t done = 0; done < edge.point_count; done += cost_padding) {
      const NodeId first = edge.first_point + done;
      const std::uint32_t count = std::min<std::uint32_t>(cost_padding, edge.point_count - done);
      unsigned cheaper_lanes = 0;
#pragma GCC unroll 2
      for (std::uint32_t lane = 0; lane < cost_padding; lane += lanes) {
        if (lane > 0 && lane >= count) break;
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

        std::array<std::uint8_t, 8> cheaper;
        hn::StoreMaskBits(reals, cost < hn::LoadU(reals, costs_ + first + lane), cheaper.data());
        hn::StoreU(cost, reals, &trial_costs_[count_][lane]);
        cheaper_lanes |= unsigned{cheaper[0]} << lane;
        steps += hn::Set(reals, lanes);
      }
      keep_trial(first, cheaper_lanes & ((1U << count) - 1));
    }
    arc_count_ += edge.point_count;
  }

  HWY_INLINE void finish(std::size_t face_count) {
    trials_.face_count += face_count;
    trials_.count = count_;
    trials_.arc_count += arc_count_;
  }

 private:
  static constexpr std::array<double, cost_padding> one_to_eight{1, 2, 3, 4, 5, 6, 7, 8};

  // With no branch on the outcome, the work on several nodes can overlap.
  HWY_INLINE void keep_trial(NodeId first_head, unsigned cheaper_lanes) {
    trial_ends_[count_] = {tail_, first_head};
    cheaper_lanes_[count_] = static_cast<LaneBits>(cheaper_lanes);
    count_ += (cheaper_lanes + 255) >> 8;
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
  NodeId tail_;
  const double* costs_;
  Trials& trials_;
  std::array<double, cost_padding>* trial_costs_;
  Trials::Ends* trial_ends_;
  LaneBits* cheaper_lanes_;
  std::size_t count_;
  std::uint32_t arc_count_ = 0;
};

template <bool hiking>
void relax_vertex(const SteinerTables& tables, Offer from, const double* costs, Trials& trials) {
  const VertexId vertex = from.node;
  Relaxer<hiking> relaxer(tables, {vertex, {}, 0}, from, costs, trials);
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
  relaxer.finish(tables.sectors_of_vertex[vertex].size());
}

/// Without the face that the node was reached across, if that is known.
HWY_INLINE std::span<const SteinerTables::Wing> wings_ahead(const SteinerTables& tables,
                                                            EdgeId edge, Offer from) {
  const auto wings = tables.wings_of_edge[edge];
  if (wings.empty() || !from.has_tail() || !tables.detours.are_sure(edge, from.cost)) return wings;
  const EdgeId tail_edge = tables.first_points.members_below(from.tail() + 1) - 1;
  const auto is_behind = [&](const SteinerTables::Wing& wing) {
    return static_cast<std::size_t>(wing.apex == from.tail()) |
           static_cast<std::size_t>(wing.sides[0] == tail_edge) |
           static_cast<std::size_t>(wing.sides[1] == tail_edge);
  };
  const std::size_t first = is_behind(wings.front());
  return wings.subspan(first, wings.size() - (first | is_behind(wings.back())));
}

template <bool hiking>
HWY_INLINE void relax_steiner_point(const SteinerTables& tables, Offer from, const double* costs,
                                    Trials& trials) {
  const NodeId point = from.node;
  const EdgeId id = tables.first_points.members_below(point + 1) - 1;
  const auto& edge = tables.edges[id];
  const std::uint32_t step = point - edge.first_point + 1;

  const Origin origin{edge.from, edge.step * step,
                      Relaxer<hiking>::rise_per_step(tables, edge) * step};
  Relaxer<hiking> relaxer(tables, origin, from, costs, trials);
  relaxer.along_edge(edge, false, step == 1 ? edge.from : point - 1);
  relaxer.along_edge(edge, true, step == edge.point_count ? edge.to : point + 1);
  const auto wings = wings_ahead(tables, id, from);
  for (const auto& wing : wings) {
    relaxer.across_face_to_vertex(wing.apex, wing.weight);
    relaxer.across_face_to_points_of(tables.edges[wing.sides[0]], wing.weight);
    relaxer.across_face_to_points_of(tables.edges[wing.sides[1]], wing.weight);
  }
  relaxer.finish(wings.size());
}

// Short loops, in which the cache misses of many nodes overlap.
void prefetch_around(const SteinerTables& tables, std::span<const Offer> nodes,
                     const double* costs) {
  const auto wings_of = [&](NodeId point) HWY_ATTR {
    return tables.wings_of_edge[tables.first_points.members_below(point + 1) - 1];
  };
  for (const Offer& from : nodes) {
    if (from.node >= tables.positions.size()) {
      __builtin_prefetch(wings_of(from.node).data());
    } else {
      __builtin_prefetch(tables.edges_of_vertex[from.node].data());
      __builtin_prefetch(tables.sectors_of_vertex[from.node].data());
      __builtin_prefetch(tables.sectors_of_vertex[from.node].data() + 4);
    }
  }
  for (const Offer& from : nodes) {
    if (from.node < tables.positions.size()) continue;
    for (const auto& wing : wings_of(from.node)) {
      __builtin_prefetch(&tables.positions[wing.apex]);
      __builtin_prefetch(costs + wing.apex);
      __builtin_prefetch(&tables.edges[wing.sides[0]]);
      __builtin_prefetch(&tables.edges[wing.sides[1]]);
    }
  }
}

template <bool hiking>
std::size_t try_nodes_by(const SteinerTables& tables, std::span<const Offer> nodes,
                         const double* costs, Trials& trials) {
  std::size_t done = 0;
  for (; done < nodes.size() && trials.count < Trials::enough; ++done) {
    if (nodes[done].node < tables.positions.size()) {
      relax_vertex<hiking>(tables, nodes[done], costs, trials);
    } else {
      relax_steiner_point<hiking>(tables, nodes[done], costs, trials);
    }
  }
  return done;
}

/// Gives how many it has tried.
std::size_t try_nodes(const SteinerTables& tables, std::span<const Offer> nodes,
                      const double* costs, Trials& trials) {
  return (tables.heights.empty() ? try_nodes_by<false> : try_nodes_by<true>)(tables, nodes, costs,
                                                                             trials);
}

}  // namespace parpath::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace parpath {

HWY_EXPORT(prefetch_around);
HWY_EXPORT(try_nodes);

// One loop for eight vectors, since the end of each such loop is a mispredicted branch.
void SteinerGraph::Trials::drain(const auto& visit) {
  constexpr std::uint64_t none = 0;
  std::memcpy(&cheaper_lanes[count], &none, sizeof(none));
  for (std::size_t first = 0; first < count; first += sizeof(none)) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &cheaper_lanes[first], sizeof(bits));
    for (; bits != 0; bits &= bits - 1) {
      const auto bit = static_cast<std::uint32_t>(std::countr_zero(bits));
      const std::size_t trial = first + bit / cost_padding;
      const std::uint32_t lane = bit % cost_padding;
      visit(ends[trial].tail, Offer{costs[trial][lane], ends[trial].first_head + lane});
    }
  }
  count = 0;
}

// Room is made on first use, since most of many thousand simulated ranks may never need it.
void SteinerGraph::clear_trials() {
  trials_.arc_count = trials_.face_count = 0;
  if (!trials_.costs.empty()) return;
  const std::size_t room = Trials::enough + tables_.degree_bound + cost_padding;
  trials_.costs.resize(room);
  trials_.ends.resize(room);
  trials_.cheaper_lanes.resize(room);
  lowered_.resize(room);
}

void SteinerGraph::give_back_spare_memory() {
  constexpr NodeId nodes_that_outweigh_it = 2048;
  if (node_count() >= nodes_that_outweigh_it) return;
  trials_ = {};
  lowered_ = std::vector<Offer>();
}

Relaxation SteinerGraph::relax(NodeId node, double node_cost, std::span<const double> costs) {
  clear_trials();
  const Offer from{node_cost, node};
  HWY_DYNAMIC_DISPATCH(try_nodes)(tables_, {&from, 1}, costs.data(), trials_);
  Offer* next = lowered_.data();
  trials_.drain([&](NodeId /*tail*/, Offer offer) { *next++ = offer; });
  return {{lowered_.data(), next}, Work::terrain_arc, trials_.arc_count, trials_.face_count};
}

Relaxation SteinerGraph::sweep(std::span<const Offer> nodes, LabelArrays labels) {
  clear_trials();
  const std::uint32_t tail_mask = tables_.heading.has_detours != 0 ? UINT32_MAX : 0;
  std::size_t count = 0;
  HWY_DYNAMIC_DISPATCH(prefetch_around)(tables_, nodes, labels.costs.data());
  while (!nodes.empty()) {
    nodes = nodes.subspan(
        HWY_DYNAMIC_DISPATCH(try_nodes)(tables_, nodes, labels.costs.data(), trials_));
    if (const std::size_t most = count + cost_padding * trials_.count; lowered_.size() < most)
      lowered_.resize(2 * most);
    trials_.drain([&, lowered = lowered_.data()](NodeId tail, Offer offer) {
      if (offer.cost >= labels.costs[offer.node]) return;
      labels.set(offer, tail);
      lowered[count++] = {offer.cost, offer.node, (tail + 1) & tail_mask};
    });
  }
  return {std::span(lowered_).first(count), Work::terrain_arc, trials_.arc_count,
          trials_.face_count};
}

}  // namespace parpath
#endif
