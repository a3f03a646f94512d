#include "scenarios/input/terrain/terrain_input.hpp"

#include "algorithms/partition/terrain_partition.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/input/raster/cells_under.hpp"
#include "scenarios/input/terrain/explicit_terrain.hpp"
#include "scenarios/support/memory.hpp"

namespace parpath {
namespace {

class TerrainInput final : public Input {
 public:
  TerrainInput(const TerrainOptions& options, std::span<const Place> places)
      : steiner_(options.steiner),
        terrain_(load_terrain(options, places)),
        graph_(terrain_.surface, steiner_) {
    frame = terrain_.frame;
    grid = terrain_.grid;
    place_sites = terrain_.place_vertices;
    notes = terrain_.notes;
    describe(options);
    constexpr double label_and_queue_bytes = 16;
    if (!places.empty())
      require_memory(label_and_queue_bytes * facts.nodes,
                     "a search over " + counted(facts.nodes, "node"));
  }

  GlobalNode node_of(SiteId site) const override { return graph_.node_at(site); }

  ResolvedPlace locate(GlobalNode node) const override {
    const SurfaceSpot spot = graph_.spot_of(node);
    const Point at = terrain_.map_point(spot);
    if (spot.from != spot.to)
      return {node,
              fmt::format("the Steiner point at {:.9g}, {:.9g}", at.x, at.y),
              std::nullopt,
              {},
              at};
    return {node,
            fmt::format("vertex {}", terrain_.file_numbers[spot.from]),
            terrain_.file_numbers[spot.from],
            {},
            at};
  }

  Point position(GlobalNode node) const override {
    return terrain_.map_point(graph_.spot_of(node));
  }
  std::span<const Point> site_points() const override { return terrain_.map_points; }
  std::span<const Triangle> faces() const override { return terrain_.surface.triangles; }

  void for_each_link(const std::function<void(SiteId, SiteId)>& visit) const override {
    for (const Triangle& face : faces()) {
      for (int i = 0; i < 3; ++i) visit(face[i], face[(i + 1) % 3]);
    }
  }

  std::unique_ptr<Partition> share_out(const Ownership& ownership, Cut cut) const override {
    return std::make_unique<TerrainPartition>(graph_, terrain_.map_points, ownership, cut);
  }

  double arc_count() const override {
    double arcs = 0;
    for (const auto& face : graph_.faces()) {
      const auto nodes_on = [&](int side) {
        return graph_.edges()[face.opposite_edges[side % 3]].point_count + 1.0;
      };
      for (int side = 0; side < 3; ++side) arcs += 2 * nodes_on(side) * nodes_on(side + 1);
    }
    return arcs;
  }

  Reference reference() const override {
    const auto whole = std::make_shared<ExplicitTerrain>(terrain_.surface, steiner_);
    return {{whole, &whole->graph()},
            [this, whole](GlobalNode node) { return whole->node_at(graph_.spot_of(node)); },
            whole->vertex_count()};
  }

  std::vector<double> on_grid(std::span<const double> values, bool blend) const override {
    const Grid& cells = grid.value();
    std::vector<double> result(std::size_t{cells.rows} * cells.columns,
                               std::numeric_limits<double>::quiet_NaN());
    for (const Triangle& face : faces()) {
      std::array<Point, 3> corners;
      for (int i = 0; i < 3; ++i)
        corners[i] = in_grid(cells, terrain_.file_numbers[face[i]], values[face[i]]);
      const Point normal = cross(corners[1] - corners[0], corners[2] - corners[0]);
      for_cells_under(cells, corners, 0, [&](CellId cell, double x, double y) {
        const Point nearest = std::ranges::min(corners, {}, [&](Point at) {
          return length({at.x - x, at.y - y, 0});
        });
        result[cell] =
            nearest.z -
            (blend ? (normal.x * (x - nearest.x) + normal.y * (y - nearest.y)) / normal.z : 0);
      });
    }
    for (SiteId site = 0; site < values.size(); ++site)
      result[terrain_.file_numbers[site]] = values[site];
    return result;
  }

 private:
  void describe(const TerrainOptions& options) {
    const bool hiking = options.weighting == Weighting::hiking;
    const std::string weights =
        options.weighting == Weighting::raster
            ? options.weight_file.filename().string()
            : std::string(weighting_names[static_cast<int>(options.weighting)]);
    facts.kind = GraphKind::terrain;
    facts.file = options.file;
    facts.site_noun = "vertex";
    facts.sites = terrain_.map_points.size();
    facts.nodes = graph_.node_count();
    if (hiking) facts.cost_unit = "s";
    if (options.weighting == Weighting::uniform && frame.is_known()) facts.cost_unit = "m";
    facts.numbering = terrain_.numbering;
    facts.nodata_cells = terrain_.nodata_cells;
    facts.bytes_for_run = 1700.0 * static_cast<double>(facts.sites) + 17.0 * facts.nodes;
    facts.summary = {
        {"Terrain", fmt::format("{}: {}, {}, {} weights", options.file.filename().string(),
                                facts.count_of_sites(), counted(faces().size(), "face"), weights)},
        {"Graph",
         fmt::format("{}, with {}", counted(facts.nodes, "node"),
                     steiner_.interval
                         ? fmt::format("Steiner points at most {:g} apart", *steiner_.interval)
                         : counted(steiner_.per_edge, "Steiner point") + " an edge")}};
    using Value = InputFacts::Value;
    facts.details = {
        {"vertices", facts.sites},
        {"faces", std::uint64_t{faces().size()}},
        {"nodes", std::uint64_t{facts.nodes}},
        {"steiner", steiner_.interval ? Value() : Value(std::uint64_t{steiner_.per_edge})},
        {"steiner_interval", steiner_.interval ? Value(*steiner_.interval) : Value()},
        {"weight", weights}};
  }

  SteinerPlacement steiner_;
  Terrain terrain_;
  SteinerTerrain graph_;
};

}  // namespace

std::unique_ptr<Input> load_input(const TerrainOptions& options, std::span<const Place> places) {
  return std::make_unique<TerrainInput>(options, places);
}

}  // namespace parpath
