#include "scenarios/input/cost/cost_input.hpp"

#include "algorithms/partition/grid_partition.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/input/cost/explicit_raster.hpp"
#include "scenarios/input/cost/step_lengths.hpp"
#include "scenarios/input/generate/generators.hpp"
#include "scenarios/input/gis/projection_scale.hpp"
#include "scenarios/input/raster/globe.hpp"
#include "scenarios/support/memory.hpp"

namespace parpath {
namespace {

constexpr double bytes_a_cell = 40;

CostGrid make_grid(Raster& raster, std::uint32_t radius, bool on_ground) {
  const double cells =
      (raster.columns + 2.0 * CostGrid::frame) * (raster.rows + 2.0 * CostGrid::frame);
  if (cells > max_node_count)
    throw bad_input("{}: too many cells; the limit is {}", raster.path.string(), max_node_count);
  require_memory(cells * bytes_a_cell, raster.path.string());

  CostGrid grid{radius,
                raster.columns + 2 * CostGrid::frame,
                {},
                on_ground ? lengths_on_ground(raster) : lengths_on_map(raster),
                {}};
  grid.costs.resize(static_cast<std::size_t>(cells), std::numeric_limits<double>::quiet_NaN());
  for (std::uint32_t row = 0; row < raster.rows; ++row) {
    std::copy_n(&raster.values[raster.cell(row, 0)], raster.columns,
                &grid.costs[index_of(grid.node_at(row, 0))]);
  }
  if (const auto period = columns_round_the_globe(raster)) {
    grid.join_sides(*period);
    raster.notes.push_back(raster.path.filename().string() +
                           " spans the globe, so its east and west edges are joined");
  }
  return grid;
}

class CostInput final : public Input {
 public:
  CostInput(Raster raster, const CostOptions& options, std::span<const Place> places)
      : raster_(std::move(raster)),
        is_on_ground_(needs_unprojecting(options.lengths, raster_.frame, raster_.extent(),
                                         raster_.path, raster_.notes)),
        grid_(make_grid(raster_, options.radius, is_on_ground_)) {
    find_sites();
    if (site_count() == 0)
      throw bad_input("{}: every cell is nodata or blocked", raster_.path.string());
    for (const Place& place : places) {
      const CellId cell = raster_.locate(place);
      place_sites.push_back(site_of(grid_.node_at(cell / raster_.columns, cell % raster_.columns)));
    }
    raster_.values = std::vector<double>();  // The grid has them now.
    frame = raster_.frame;
    grid = raster_;
    notes = raster_.notes;
    if (frame.is_known() && !frame.is_geographic() && !is_on_ground_ &&
        frame.metres_per_unit() != 1)
      notes.push_back(fmt::format("each cost is taken for one of the map's units, of {:g} m",
                                  frame.metres_per_unit()));
    describe();
  }

  GlobalNode node_of(SiteId site) const override { return NodeNumbering(sites_).global(site); }

  void for_each_site(const VisitSites& visit) const override {
    for (const NodeRun& run : sites_) visit(run.first_local, run.first_global, run.count);
  }

  ResolvedPlace locate(GlobalNode node) const override {
    const CellId cell = cell_of(node);
    return {node,
            fmt::format("cell:{},{}", cell / raster_.columns, cell % raster_.columns),
            cell,
            {},
            position(node)};
  }

  Point position(GlobalNode node) const override { return raster_.flat_centre(cell_of(node)); }
  bool has_map() const override { return true; }

  std::span<const Point> site_points() const override {
    if (!points_.empty()) return points_;
    points_.reserve(site_count());
    NodeNumbering(sites_).for_each(
        [&](SiteId, GlobalNode node) { points_.push_back(position(node)); });
    return points_;
  }

  // A knight's move joins no cells that shorter steps do not.
  void for_each_link(const std::function<void(SiteId, SiteId)>& visit) const override {
    const std::vector<SiteId> site_at = sites_by_node();
    NodeNumbering(sites_).for_each([&](SiteId site, GlobalNode node) {
      for (const auto [down, right] :
           std::span(grid_steps).first(step_count_of(std::min(grid_.radius, 1U)))) {
        const SiteId other = site_at[index_of(node) + down * grid_.width + right];
        if (other < site) visit(site, other);
      }
    });
    for (const Arc& arc : grid_.seam) visit(site_at[arc.tail], site_at[arc.head]);
  }

  std::unique_ptr<Partition> share_out(const Ownership& ownership, Cut /*cut*/) const override {
    std::vector<OwnedRun> strips;
    for (const NodeRun& run : sites_)
      append_owned_runs(std::span(ownership.owners).subspan(run.first_local, run.count),
                        index_of(run.first_global), strips);
    return std::make_unique<GridPartition>(grid_, std::move(strips), ownership.rank_count);
  }

  double arc_count() const override {
    return static_cast<double>(site_count()) * step_count_of(grid_.radius);
  }

  Reference reference() const override {
    Raster costs = raster_;
    for (std::uint32_t row = 0; row < costs.rows; ++row)
      std::copy_n(&grid_.costs[index_of(first_node_in_row(row))], costs.columns,
                  std::back_inserter(costs.values));
    return {std::make_shared<ExplicitGraph>(explicit_raster(
                costs, grid_.radius,
                is_on_ground_ ? std::span(grid_.lengths_in_row) : std::span<const StepLengths>())),
            [site_at = sites_by_node()](GlobalNode node) { return site_at[index_of(node)]; },
            site_count()};
  }

  GlobalNode first_node_in_row(std::uint32_t row) const override { return grid_.node_at(row, 0); }

  double cost_of_cell(GlobalNode node) const override { return grid_.costs[index_of(node)]; }

  std::vector<double> on_grid(std::span<const double> values, bool /*blend*/) const override {
    std::vector<double> cells(raster_.cell_count(), std::numeric_limits<double>::quiet_NaN());
    NodeNumbering(sites_).for_each(
        [&](SiteId site, GlobalNode node) { cells[cell_of(node)] = values[site]; });
    return cells;
  }

 private:
  void find_sites() {
    const auto is_blocked = [](double cost) { return std::isnan(cost); };
    const std::vector<double>& costs = grid_.costs;
    for (auto end = costs.begin(); end != costs.end();) {
      const auto first = std::find_if_not(end, costs.end(), is_blocked);
      end = std::find_if(first, costs.end(), is_blocked);
      append_nodes(sites_, first - costs.begin(), end - first);
    }
  }

  SiteId site_count() const { return NodeNumbering(sites_).node_count(); }
  SiteId site_of(GlobalNode node) const { return NodeNumbering(sites_).local(node).value(); }

  CellId cell_of(GlobalNode node) const {
    return raster_.cell(index_of(node) / grid_.width - CostGrid::frame,
                        index_of(node) % grid_.width - CostGrid::frame);
  }

  /// One past the last site, for a node that is none.
  std::vector<SiteId> sites_by_node() const {
    std::vector<SiteId> site_at(grid_.costs.size(), site_count());
    NodeNumbering(sites_).for_each(
        [&](SiteId site, GlobalNode node) { site_at[index_of(node)] = site; });
    return site_at;
  }

  void describe() {
    facts.kind = GraphKind::raster;
    facts.file = raster_.path;
    facts.site_noun = "cell";
    facts.sites = site_count();
    facts.nodes = static_cast<std::uint32_t>(grid_.costs.size());
    facts.nodata_cells = raster_.cell_count() - site_count();
    facts.numbering = raster_.numbering();
    facts.bytes_for_run = bytes_a_cell * facts.nodes;
    facts.summary = {
        {"Costs", fmt::format("{}: {} rows of {} cells, {} of them blocked; {} neighbours each",
                              raster_.path.filename().string(), with_commas(raster_.rows),
                              with_commas(raster_.columns), with_commas(facts.nodata_cells),
                              step_count_of(grid_.radius))}};
    facts.details = {{"rows", std::uint64_t{raster_.rows}},
                     {"columns", std::uint64_t{raster_.columns}},
                     {"nodes", facts.sites},
                     {"radius", std::uint64_t{grid_.radius}}};
  }

  Raster raster_;  ///< without its values
  bool is_on_ground_;
  CostGrid grid_;
  std::vector<NodeRun> sites_;  ///< the nodes that are not blocked, numbered in their order
  mutable std::vector<Point> points_;
};

}  // namespace

std::unique_ptr<Input> load_input(const CostOptions& options, std::span<const Place> places) {
  Raster raster = is_generated(options.file)
                      ? generate_costs(options.file)
                      : read_raster(options.file, options.crs, options.nodata);
  apply_cost_rules(options.rules, raster);
  return std::make_unique<CostInput>(std::move(raster), options, places);
}

}  // namespace parpath
