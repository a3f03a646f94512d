#include "scenarios/input/cost/step_lengths.hpp"

#include "scenarios/input/gis/projection_scale.hpp"

namespace parpath {
namespace {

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

/// Of every step from each spot, which has the column for x and the row for y. A step is measured
/// from its upper end and centred on the column, so that the step back is the very same.
std::vector<StepLengths> measure_on_ground(const Raster& raster, std::span<const Point> spots) {
  const auto& t = raster.transform;
  std::vector<Point> ends;
  const auto add = [&](double column, double row) {
    ends.push_back({t[0] + (column + 0.5) * t[1] + (row + 0.5) * t[2],
                    t[3] + (column + 0.5) * t[4] + (row + 0.5) * t[5], 0});
  };
  for (const Point& spot : spots) {
    for (const auto [down, right] : grid_steps) {
      const double across = down == 0 ? std::abs(right) : right * std::copysign(1, down);
      add(spot.x - across / 2, spot.y + std::min(down, 0));
      add(spot.x + across / 2, spot.y + std::max(down, 0));
    }
  }
  ends = on_the_ground(raster.frame, std::move(ends));
  std::vector<StepLengths> lengths(spots.size());
  for (std::size_t i = 0; 2 * i < ends.size(); ++i)
    lengths[i / grid_steps.size()][i % grid_steps.size()] = length(ends[2 * i + 1] - ends[2 * i]);
  return lengths;
}

/// How many times as long the steps are as at the middle of their row, if that is one factor for
/// all of them to within 1 %.
double stretch_of(const StepLengths& steps, const StepLengths& at_middle, const Raster& raster) {
  const double stretch = std::sqrt(steps[0] / at_middle[0] * steps[2] / at_middle[2]);
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (std::abs(steps[i] / (stretch * at_middle[i]) - 1) < 0.01) continue;
    throw bad_input(
        "--lengths ground: {} shears the cells of {} too much to make up for; warp it to degrees "
        "with "
        "gdalwarp -t_srs EPSG:4326",
        raster.frame.name(), raster.path.string());
  }
  return stretch;
}

}  // namespace

std::vector<StepLengths> lengths_on_map(const Raster& raster) {
  if (raster.frame.is_geographic() && (raster.transform[2] != 0 || raster.transform[4] != 0))
    throw bad_input("{}: it is in degrees and rotated; straighten it with gdalwarp",
                    raster.path.string());
  std::vector<StepLengths> lengths;
  for (std::uint32_t row = 0; row < raster.rows; ++row)
    lengths.push_back(step_lengths(raster, row));
  return lengths;
}

std::vector<StepLengths> lengths_on_ground(Raster& raster) {
  constexpr std::uint32_t side = 33;  // The stretch is smooth, so it is measured on a lattice.
  const double last_column = raster.columns - 1;
  const double last_row = raster.rows - 1;
  std::vector<Point> spots;
  for (std::uint32_t down = 0; down < side; ++down) {
    for (std::uint32_t across = 0; across < side; ++across)
      spots.push_back({last_column * across / (side - 1), last_row * down / (side - 1), 0});
  }
  for (std::uint32_t row = 0; row < raster.rows; ++row)
    spots.push_back({last_column / 2, 1.0 * row, 0});
  const std::vector<StepLengths> lengths = measure_on_ground(raster, spots);

  std::vector<double> stretches;
  for (std::uint32_t i = 0; i < side * side; ++i)
    stretches.push_back(stretch_of(lengths[i], lengths[i - i % side + side / 2], raster));
  const auto between = [&](double share) {
    const auto before = std::min(static_cast<std::uint32_t>(share * (side - 1)), side - 2);
    return std::pair(before, share * (side - 1) - before);
  };
  for (CellId cell = 0; cell < raster.values.size(); ++cell) {
    const Point at = in_grid(raster, cell, 0);
    const auto [row, down] = between(at.y / std::max(last_row, 1.0));
    const auto [column, across] = between(at.x / std::max(last_column, 1.0));
    const double* corner = &stretches[row * side + column];
    raster.values[cell] *= std::lerp(std::lerp(corner[0], corner[1], across),
                                     std::lerp(corner[side], corner[side + 1], across), down);
  }
  return {lengths.begin() + side * side, lengths.end()};
}

}  // namespace parpath
