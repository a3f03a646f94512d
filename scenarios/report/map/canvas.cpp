#include "scenarios/report/map/canvas.hpp"

#include <numeric>

#include "scenarios/input/raster/cells_under.hpp"

namespace parpath {
namespace {

constexpr double longest_side = 900;
constexpr double no_value = std::numeric_limits<double>::quiet_NaN();

Box box_to_draw(const Input& input) {
  if (input.facts.kind == GraphKind::raster) {
    const auto& [columns, rows, to_map] = input.grid.value();
    const auto corner = [&, t = to_map](double column, double row) {
      return Point{t[0] + column * t[1] + row * t[2], t[3] + column * t[4] + row * t[5]};
    };
    return bounding_box(
        std::array{corner(0, 0), corner(columns, 0), corner(0, rows), corner(columns, rows)});
  }
  const Box box = bounding_box(input.site_points());
  const double longest = box.width() + box.height() > 0 ? std::max(box.width(), box.height()) : 1;
  const double margin = input.facts.kind == GraphKind::terrain ? 0 : longest / 50;
  const double x = std::max(margin, (longest / 8 - box.width()) / 2);
  const double y = std::max(margin, (longest / 8 - box.height()) / 2);
  return {box.west - x, box.south - y, box.east + x, box.north + y};
}

}  // namespace

Canvas::Canvas(const Input& input) : box_(box_to_draw(input)) {
  // Over a short step, as the shortest way between the sides of a wide map leaves its middle row.
  const Point middle{std::midpoint(box_.west, box_.east), std::midpoint(box_.south, box_.north)};
  const auto across = [&](Point whole) {
    return 1000 * input.frame.ground_distance(middle, middle + whole * 0.001);
  };
  ground_width_ = across({box_.width(), 0});
  const double ground_height = across({0, box_.height()});
  const auto count = [&](double length) {
    return static_cast<std::uint32_t>(std::max(
        longest_side / 16, longest_side * length / std::max(ground_width_, ground_height)));
  };
  pixels_ = {count(ground_width_), count(ground_height)};
  samples_.resize(std::size_t{pixels_.columns} * pixels_.rows);
  if (input.facts.kind == GraphKind::terrain) {
    sample_faces(input);
  } else if (input.facts.kind == GraphKind::raster) {
    sample_cells(input);
  } else {
    sample_links(input);
  }
}

Pixels Canvas::blank() const {
  Pixels layer(samples_.size(), no_value);
  return layer;
}

Pixels Canvas::paint(Between between, const std::function<double(SiteId)>& value_of) const {
  Pixels layer = blank();
  for (std::size_t pixel = 0; pixel < layer.size(); ++pixel) {
    const auto& [nearest, corners, weights] = samples_[pixel];
    if (nearest == Sample::none) continue;
    double value = between == Between::nearest ? value_of(nearest) : 0;
    for (int i = 0; between == Between::blend && i < 3; ++i)
      value += weights[i] > 0 ? weights[i] * value_of(corners[i]) : 0;
    if (std::isfinite(value)) layer[pixel] = value;
  }
  return layer;
}

void Canvas::draw_line(Pixels& layer, Point from, Point to, double value) const {
  along_line(in_pixels(from), in_pixels(to),
             [&](std::size_t pixel, float) { layer[pixel] = std::fmin(layer[pixel], value); });
}

Point Canvas::in_pixels(Point on_map) const {
  return {(on_map.x - box_.west) / box_.width() * columns() - 0.5,
          (box_.north - on_map.y) / box_.height() * rows() - 0.5, on_map.z};
}

void Canvas::along_line(Point from, Point to,
                        const std::function<void(std::size_t, float)>& visit) const {
  const auto steps = 1 + std::lround(std::max(std::abs(to.x - from.x), std::abs(to.y - from.y)));
  for (long step = 0; step <= steps; ++step) {
    const float part = static_cast<float>(step) / static_cast<float>(steps);
    const Point at = from + (to - from) * part;
    const long left = std::lround(at.x - (pen_ - 1) / 2.0);
    const long top = std::lround(at.y - (pen_ - 1) / 2.0);
    for (long row = std::max(top, 0L); row < std::min<long>(top + pen_, rows()); ++row) {
      for (long column = std::max(left, 0L); column < std::min<long>(left + pen_, columns());
           ++column)
        visit(row * columns() + column, part);
    }
  }
}

// A closed mesh is seen from above.
void Canvas::sample_faces(const Input& input) {
  pen_ = 2;
  std::vector heights(samples_.size(), -unreached);
  for (const Triangle& face : input.faces()) {
    std::array<Point, 3> at = corners_of(face, input.site_points());
    for (Point& corner : at) corner = in_pixels(corner);
    const double area = cross(at[1] - at[0], at[2] - at[0]).z;
    if (area == 0) continue;
    for_cells_under(pixels_, at, 0, [&](CellId pixel, double x, double y) {
      Sample sample{0, face, {}};
      double height = 0;
      for (int i = 0; i < 3; ++i) {
        const double weight =
            cross(at[(i + 1) % 3] - Point{x, y}, at[(i + 2) % 3] - Point{x, y}).z / area;
        sample.weights[i] = static_cast<float>(weight);
        height += weight * at[i].z;
      }
      if (height < heights[pixel]) return;
      heights[pixel] = height;
      sample.nearest = face[std::ranges::max_element(sample.weights) - sample.weights.begin()];
      samples_[pixel] = sample;
    });
  }
}

void Canvas::sample_cells(const Input& input) {
  Raster cells;
  static_cast<Grid&>(cells) = input.grid.value();
  std::vector<double> numbers(input.facts.sites);
  std::iota(numbers.begin(), numbers.end(), 0);
  cells.values = input.on_grid(numbers, false);
  const auto site_at = [&](std::int64_t row, std::int64_t column) {
    const bool is_inside = row >= 0 && row < cells.rows && column >= 0 && column < cells.columns;
    return is_inside && cells.has_data(cells.cell(row, column))
               ? static_cast<SiteId>(cells.values[cells.cell(row, column)])
               : Sample::none;
  };
  for (int y = 0; y < rows(); ++y) {
    for (int x = 0; x < columns(); ++x) {
      const Point at = cells.in_grid(box_.west + (x + 0.5) * box_.width() / columns(),
                                     box_.north - (y + 0.5) * box_.height() / rows());
      const std::int64_t row = std::llround(at.y);
      const std::int64_t column = std::llround(at.x);
      const auto right = static_cast<float>(at.x - static_cast<double>(column));
      const auto down = static_cast<float>(at.y - static_cast<double>(row));
      const SiteId own = site_at(row, column);
      Sample sample{own,
                    {own, site_at(row, column + (right < 0 ? -1 : 1)),
                     site_at(row + (down < 0 ? -1 : 1), column)},
                    {1 - std::abs(right) - std::abs(down), std::abs(right), std::abs(down)}};
      std::ranges::replace(sample.corners, Sample::none, own);
      samples_[y * columns() + x] = sample;
    }
  }
}

void Canvas::sample_links(const Input& input) {
  const auto points = input.site_points();
  double ink = 0;
  input.for_each_link([&](SiteId a, SiteId b) {
    const Point step = in_pixels(points[a]) - in_pixels(points[b]);
    ink += 1 + std::hypot(step.x, step.y);
  });
  const double coats = ink / static_cast<double>(samples_.size());
  pen_ = coats < 0.1 ? 3 : coats < 0.4 ? 2 : 1;
  // Links that would cover every pixel many times over show no more than a sample of them.
  const auto every = static_cast<std::uint64_t>(1 + coats / 20);
  std::uint64_t count = 0;
  input.for_each_link([&](SiteId a, SiteId b) {
    if (count++ % every != 0) return;
    along_line(in_pixels(points[a]), in_pixels(points[b]), [&](std::size_t pixel, float part) {
      samples_[pixel] = {part < 0.5 ? a : b, {a, b, a}, {1 - part, part, 0}};
    });
  });
}

}  // namespace parpath
