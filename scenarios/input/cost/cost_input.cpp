#include "scenarios/input/cost/cost_input.hpp"

#include "algorithms/partition/grid_partition.hpp"
#include "algorithms/support/sorted.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/input/cost/explicit_raster.hpp"
#include "scenarios/input/cost/step_lengths.hpp"
#include "scenarios/input/generate/generators.hpp"
#include "scenarios/input/gis/projection_scale.hpp"
#include "scenarios/input/raster/globe.hpp"
#include "scenarios/support/memory.hpp"

namespace parpath {
namespace {

constexpr double bytes_a_cell = 100;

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
    for (CellId cell = 0; cell < raster_.values.size(); ++cell) {
      if (!raster_.has_data(cell)) continue;
      cells_.push_back(cell);
      points_.push_back(flat_centre(cell));
    }
    if (cells_.empty())
      throw bad_input("{}: every cell is nodata or blocked", raster_.path.string());
    for (const Place& place : places)
      place_sites.push_back(place_in(cells_, raster_.locate(place)));
    frame = raster_.frame;
    grid = raster_;
    notes = raster_.notes;
    if (frame.is_known() && !frame.is_geographic() && !is_on_ground_ &&
        frame.metres_per_unit() != 1)
      notes.push_back(fmt::format("each cost is taken for one of the map's units, of {:g} m",
                                  frame.metres_per_unit()));
    describe();
  }

  GlobalNode node_of(SiteId site) const override {
    return grid_.node_at(cells_[site] / raster_.columns, cells_[site] % raster_.columns);
  }

  ResolvedPlace locate(GlobalNode node) const override {
    const CellId cell = cell_of(node);
    return {node,
            fmt::format("cell:{},{}", cell / raster_.columns, cell % raster_.columns),
            cell,
            {},
            position(node)};
  }

  Point position(GlobalNode node) const override { return flat_centre(cell_of(node)); }
  std::span<const Point> site_points() const override { return points_; }

  // A knight's move joins no cells that shorter steps do not.
  void for_each_link(const std::function<void(SiteId, SiteId)>& visit) const override {
    const std::vector<SiteId> site_at = sites_by_node();
    for (SiteId site = 0; site < cells_.size(); ++site) {
      for (const auto [down, right] :
           std::span(grid_steps).first(step_count_of(std::min(grid_.radius, 1U)))) {
        const SiteId other = site_at[index_of(node_of(site)) + down * grid_.width + right];
        if (other < site) visit(site, other);
      }
    }
    for (const Arc& arc : grid_.seam) visit(site_at[arc.tail], site_at[arc.head]);
  }

  std::unique_ptr<Partition> share_out(const Ownership& ownership) const override {
    std::vector<Rank> owners(grid_.costs.size(), no_owner);
    for (SiteId site = 0; site < cells_.size(); ++site)
      owners[index_of(node_of(site))] = ownership.owners[site];
    return std::make_unique<GridPartition>(grid_, owners, ownership.rank_count);
  }

  double arc_count() const override {
    return static_cast<double>(cells_.size()) * step_count_of(grid_.radius);
  }

  Reference reference() const override {
    return {std::make_shared<ExplicitGraph>(explicit_raster(
                raster_, grid_.radius,
                is_on_ground_ ? std::span(grid_.lengths_in_row) : std::span<const StepLengths>())),
            [site_at = sites_by_node()](GlobalNode node) { return site_at[index_of(node)]; },
            static_cast<SiteId>(cells_.size())};
  }

  std::vector<double> on_grid(std::span<const double> values, bool /*blend*/) const override {
    std::vector<double> cells(raster_.values.size(), std::numeric_limits<double>::quiet_NaN());
    for (SiteId site = 0; site < cells_.size(); ++site) cells[cells_[site]] = values[site];
    return cells;
  }

 private:
  Point flat_centre(CellId cell) const {
    const Point centre = raster_.centre(cell);
    return {centre.x, centre.y, 0};
  }

  CellId cell_of(GlobalNode node) const {
    return raster_.cell(index_of(node) / grid_.width - CostGrid::frame,
                        index_of(node) % grid_.width - CostGrid::frame);
  }

  /// One past the last site, for a node that is none.
  std::vector<SiteId> sites_by_node() const {
    std::vector<SiteId> site_at(grid_.costs.size(), static_cast<SiteId>(cells_.size()));
    for (SiteId site = 0; site < cells_.size(); ++site) site_at[index_of(node_of(site))] = site;
    return site_at;
  }

  void describe() {
    facts.kind = GraphKind::raster;
    facts.file = raster_.path;
    facts.site_noun = "cell";
    facts.sites = cells_.size();
    facts.nodes = static_cast<std::uint32_t>(grid_.costs.size());
    facts.nodata_cells = raster_.values.size() - cells_.size();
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

  Raster raster_;
  bool is_on_ground_;
  CostGrid grid_;
  std::vector<CellId> cells_;  ///< of the sites
  std::vector<Point> points_;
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
