#include "scenarios/input/cost/cost_input.hpp"

#include "algorithms/partition/grid_partition.hpp"
#include "algorithms/support/sorted.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/input/cost/explicit_raster.hpp"
#include "scenarios/input/generate/generators.hpp"
#include "scenarios/support/memory.hpp"

namespace parpath {
namespace {

constexpr double bytes_a_cell = 100;

/// In the map's own unit, or in metres where that is degrees.
StepLengths step_lengths(const Raster& raster, std::uint32_t row) {
  const auto& t = raster.transform;
  StepLengths lengths{};
  for (std::size_t i = 0; i < grid_steps.size(); ++i) {
    const auto [down, right] = grid_steps[i];
    if (!raster.frame.is_geographic()) {
      lengths[i] = length({right * t[1] + down * t[2], right * t[4] + down * t[5], 0});
      continue;
    }
    // Always measured from the upper cell eastward, so that the step back is the very same.
    const auto latitude = [&](int offset) { return t[3] + (row + 0.5 + offset) * t[5]; };
    lengths[i] =
        length(raster.frame.position({std::abs(right) * t[1], latitude(std::max(down, 0)), 0}) -
               raster.frame.position({0, latitude(std::min(down, 0)), 0}));
  }
  return lengths;
}

CostGrid make_grid(const Raster& raster, std::uint32_t radius) {
  if (raster.frame.is_geographic() && (raster.transform[2] != 0 || raster.transform[4] != 0)) {
    throw bad_input("{}: it is in degrees and rotated; straighten it with gdalwarp",
                    raster.path.string());
  }
  const double cells =
      (raster.columns + 2.0 * CostGrid::frame) * (raster.rows + 2.0 * CostGrid::frame);
  if (cells > max_node_count)
    throw bad_input("{}: too many cells; the limit is {}", raster.path.string(), max_node_count);
  require_memory(cells * bytes_a_cell, raster.path.string());

  CostGrid grid{radius, raster.columns + 2 * CostGrid::frame, {}, {}};
  grid.costs.resize(static_cast<std::size_t>(cells), std::numeric_limits<double>::quiet_NaN());
  for (std::uint32_t row = 0; row < raster.rows; ++row) {
    std::copy_n(&raster.values[raster.cell(row, 0)], raster.columns,
                &grid.costs[index_of(grid.node_at(row, 0))]);
    grid.lengths_in_row.push_back(step_lengths(raster, row));
  }
  return grid;
}

class CostInput final : public Input {
 public:
  CostInput(Raster raster, std::uint32_t radius, std::span<const Place> places)
      : raster_(std::move(raster)), grid_(make_grid(raster_, radius)) {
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
    if (frame.is_known() && !frame.is_geographic() && frame.metres_per_unit() != 1)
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
    return {std::make_shared<ExplicitGraph>(explicit_raster(raster_, grid_.radius)),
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
  CostGrid grid_;
  std::vector<CellId> cells_;  ///< of the sites
  std::vector<Point> points_;
};

}  // namespace

std::unique_ptr<Input> load_input(const CostOptions& options, std::span<const Place> places) {
  Raster raster = is_generated(options.file) ? generate_costs(options.file)
                                             : read_raster(options.file, options.crs);
  apply_cost_rules(options.rules, raster);
  return std::make_unique<CostInput>(std::move(raster), options.radius, places);
}

}  // namespace parpath
