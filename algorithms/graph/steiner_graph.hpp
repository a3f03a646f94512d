#pragma once

#include <span>
#include <vector>

#include "algorithms/graph/graph.hpp"
#include "algorithms/graph/steiner_terrain.hpp"
#include "algorithms/support/grouped.hpp"
#include "algorithms/support/ranked_bits.hpp"

namespace parpath {

/// The elements of a SteinerTerrain that one rank holds, each list in rising order. It has all the
/// corners of its faces, but on a border it may lack some of their sides.
struct TerrainPatch {
  std::vector<VertexId> vertices;
  std::vector<EdgeId> edges;
  std::vector<FaceId> faces;
};

/// A patch as the flat tables that the search reads, in the rank's own numbers.
struct SteinerTables {
  struct Edge {
    Point step;       ///< from one node on the edge to the next
    double hop_cost;  ///< of one such step
    VertexId from;
    VertexId to;
    NodeId first_point;
    std::uint32_t point_count;
  };

  /// A face as seen from one of its edges: the corner across from it, and the other two sides.
  struct [[gnu::packed, gnu::aligned(4)]] Wing {
    double weight;
    VertexId apex;
    std::array<EdgeId, 2> sides;
  };

  /// A face as seen from one of its corners.
  struct [[gnu::packed, gnu::aligned(4)]] Sector {
    double weight;
    EdgeId opposite_edge;
  };

  /// A path that has crossed a face gains nothing by turning back into it, as a straight arc is
  /// shorter. So a sweep skips that face, where the detour surely outweighs all rounding.
  struct Detours {
    bool are_sure(EdgeId edge, double cost) const {
      return cost < sure_below && (doubtful_edges[edge / 64] >> (edge % 64) & 1) == 0;
    }

    double sure_below = 0;
    std::span<const std::uint64_t> doubtful_edges;  ///< a bit for each; those beside a sliver
  };

  struct Heading {
    NodeId node_count;
    std::uint32_t has_detours;
  };

  static void pack(const SteinerTerrain& terrain, const TerrainPatch& patch, bool skips_detours,
                   Packer& out);
  explicit SteinerTables(Unpacker& in);

  Heading heading;
  std::uint64_t degree_bound;
  std::span<const Point> positions;
  std::span<const double> heights;  ///< as in a Surface
  std::span<const Edge>
      edges;                ///< those with Steiner points first; last, a stand-in for the missing
  RankedBits first_points;  ///< of the edges, to find a Steiner point's edge
  GroupedView<Wing> wings_of_edge;
  GroupedView<Sector> sectors_of_vertex;
  GroupedView<EdgeId> edges_of_vertex;
  Detours detours;
};

/// One rank's share of the Steiner graph. Arcs are computed as they are needed, by vector code that
/// gives the same bits on every instruction set and on every rank.
class SteinerGraph final : public Graph {
 public:
  explicit SteinerGraph(Unpacker& in) : tables_(in) {}

  std::span<const SteinerTables::Edge> edges() const { return tables_.edges; }

  NodeId node_count() const override { return tables_.heading.node_count; }
  Relaxation relax(NodeId node, double node_cost, std::span<const double> costs) override;
  Relaxation sweep(std::span<const Offer> nodes, LabelArrays labels) override;
  void give_back_spare_memory() override;

  /// Vectors of costs, each for consecutive nodes, of which some lane is cheaper than its label.
  struct Trials {
    /// A sweep acts on them when there are this many.
    static constexpr std::size_t enough = 56;

    /// A type of its own, as the compiler must assume that a plain byte written may be any other.
    enum class LaneBits : std::uint8_t {};

    struct Ends {
      NodeId tail;
      NodeId first_head;
    };

    /// Calls `visit(tail, offer)` for each cheaper lane, and forgets all.
    void drain(const auto& visit);

    std::vector<std::array<double, cost_padding>> costs;
    std::vector<Ends> ends;
    std::vector<LaneBits> cheaper_lanes;
    std::size_t count = 0;
    std::uint32_t arc_count = 0;
    std::uint32_t face_count = 0;
  };

 private:
  void clear_trials();

  SteinerTables tables_;
  Trials trials_;
};

}  // namespace parpath
