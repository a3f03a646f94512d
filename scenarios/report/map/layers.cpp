#include "scenarios/report/map/layers.hpp"

#include "scenarios/report/map/png.hpp"

namespace parpath {
namespace {

/// Okabe and Ito's colours, which people with any common colour blindness can tell apart.
constexpr std::array<Colour, 8> part_colours{{{0, 114, 178},
                                              {230, 159, 0},
                                              {0, 158, 115},
                                              {204, 121, 167},
                                              {86, 180, 233},
                                              {213, 94, 0},
                                              {240, 228, 66},
                                              {68, 68, 68}}};

/// Viridis, which keeps its order in grey too.
constexpr std::array<Colour, 5> cheap_to_expensive{
    {{253, 231, 37}, {94, 201, 98}, {33, 145, 140}, {59, 82, 139}, {68, 1, 84}}};

std::vector<Colour> colours_along(std::span<const Colour> stops, int count) {
  std::vector<Colour> colours(count);
  for (int i = 0; i < count; ++i) {
    const double at = i * (static_cast<double>(stops.size()) - 1) / std::max(1, count - 1);
    const auto stop = std::min(static_cast<std::size_t>(at), stops.size() - 2);
    for (int channel = 0; channel < 3; ++channel)
      colours[i][channel] = static_cast<std::uint8_t>(std::lerp(
          stops[stop][channel], stops[stop + 1][channel], at - static_cast<double>(stop)));
  }
  return colours;
}

/// `places` are in the palette.
Json picture_of(const Canvas& canvas, const Pixels& places, std::span<const Colour> palette) {
  std::vector<std::uint8_t> pixels;
  for (const double place : places) {
    pixels.push_back(std::isnan(place) ? UINT8_MAX
                                       : static_cast<std::uint8_t>(std::clamp(
                                             place, 0.0, static_cast<double>(palette.size()) - 1)));
  }
  Json json{{"url", png_url(canvas.columns(), pixels, palette)}};
  for (const auto& [red, green, blue] : palette)
    json["colours"].push_back(fmt::format("#{:02x}{:02x}{:02x}", red, green, blue));
  return json;
}

std::vector<double> sorted_values(Pixels layer) {
  std::erase_if(layer, [](double value) { return std::isnan(value); });
  std::ranges::sort(layer);
  return layer;
}

/// From 0 in full light to 1 in shadow, with the sun in the north-west. Heights are scaled so that
/// plains and mountains both show their shape.
Pixels shadows_of(const Pixels& heights, int columns) {
  std::vector<Point> slopes(heights.size());
  double steepness = 0;
  double count = 0;
  for (std::size_t pixel = 0; pixel < heights.size(); ++pixel) {
    const auto rise_to = [&](std::size_t other, bool is_inside) {
      const double rise = is_inside ? heights[other] - heights[pixel] : 0;
      return std::isnan(rise) ? 0 : rise;
    };
    slopes[pixel] = {rise_to(pixel + 1, (pixel + 1) % columns != 0),
                     rise_to(pixel + columns, pixel + columns < heights.size())};
    steepness += length(slopes[pixel]);
    count += std::isnan(heights[pixel]) ? 0 : 1;
  }
  Pixels shadows = heights;
  for (std::size_t pixel = 0; pixel < heights.size(); ++pixel) {
    if (std::isnan(heights[pixel])) continue;
    const Point normal =
        slopes[pixel] * (steepness > 0 ? 0.45 * count / steepness : 0) + Point{0, 0, 1};
    shadows[pixel] = 1 - dot(normal, {0.5, 0.5, std::sqrt(0.5)}) / length(normal);
  }
  return shadows;
}

/// 1, 2 or 5 times a power of ten, so that at most 12 steps cover the range.
double round_step(double range) {
  const double power = std::pow(10, std::floor(std::log10(range / 12)));
  for (const double factor : {1, 2, 5}) {
    if (12 * factor * power >= range) return factor * power;
  }
  return 10 * power;
}

/// Where the values are whole numbers, by marching triangles. Each piece is x and y at both ends,
/// in pixels.
Json contours_of(const Canvas& canvas, const Pixels& values) {
  constexpr int stride = 4;
  Json pieces = Json::array();
  const auto cross_triangle = [&](std::array<Point, 3> at) {
    if (std::isnan(at[0].z + at[1].z + at[2].z)) return;
    std::ranges::sort(at, {}, &Point::z);
    for (int level = static_cast<int>(at[0].z) + 1; level < at[2].z; ++level) {
      const auto on = [&](Point low, Point high) {
        return low + (high - low) * ((level - low.z) / (high.z - low.z));
      };
      for (const Point end :
           {on(at[0], at[2]), level < at[1].z ? on(at[0], at[1]) : on(at[1], at[2])}) {
        pieces.push_back(std::round(10 * end.x) / 10);
        pieces.push_back(std::round(10 * end.y) / 10);
      }
    }
  };
  const auto at = [&](int x, int y) {
    return Point{x + 0.5, y + 0.5, values[y * canvas.columns() + x]};
  };
  for (int y = 0; y + stride < canvas.rows(); y += stride) {
    for (int x = 0; x + stride < canvas.columns(); x += stride) {
      cross_triangle({at(x, y), at(x + stride, y), at(x, y + stride)});
      cross_triangle({at(x + stride, y + stride), at(x + stride, y), at(x, y + stride)});
    }
  }
  return pieces;
}

}  // namespace

Json ground_layer(const Canvas& canvas, const Input& input) {
  constexpr int shades = 48;
  const std::uint8_t dark = input.facts.kind == GraphKind::raster ? 125 : 70;
  const auto greys =
      colours_along(std::array<Colour, 2>{{{252, 252, 252}, {dark, dark, dark}}}, shades);
  if (input.facts.kind == GraphKind::network)
    return picture_of(
        canvas, canvas.paint(Canvas::Between::nearest, [](SiteId) { return 0.6 * shades; }), greys);
  if (input.facts.kind == GraphKind::terrain) {
    const auto height_of = [points = input.site_points()](SiteId site) { return points[site].z; };
    Pixels shadows = shadows_of(canvas.paint(Canvas::Between::blend, height_of), canvas.columns());
    for (double& shadow : shadows) shadow *= shades;
    return picture_of(canvas, shadows, greys);
  }
  // A few cells of a very high cost, such as walls, would leave all the others one shade.
  Pixels costs = canvas.paint(Canvas::Between::nearest,
                              [&](SiteId site) { return input.cost_of_cell(input.node_of(site)); });
  const std::vector<double> sorted = sorted_values(costs);
  if (sorted.empty()) return picture_of(canvas, costs, greys);
  const double low = sorted.front();
  const double usual_high = sorted[sorted.size() * 49 / 50];
  const double high = usual_high > low ? usual_high : sorted.back();
  for (double& cost : costs) cost = 2 + (shades - 2) * (cost - low) / (high > low ? high - low : 1);
  Json json = picture_of(canvas, costs, greys);
  if (high > low) json["range"] = {low, high};
  return json;
}

Json banded_layer(const Canvas& canvas, const Pixels& values, std::string_view title) {
  const std::vector<double> sorted = sorted_values(values);
  if (sorted.empty() || sorted.back() - sorted.front() <= 1e-6 * sorted.back()) return nullptr;
  const double step = round_step(sorted.back() - sorted.front());
  const double first = step * std::floor(sorted.front() / step);
  Pixels bands = values;
  for (double& band : bands) band = (band - first) / step;
  const auto count = static_cast<int>(std::ceil((sorted.back() - first) / step - 1e-6));
  Json json = picture_of(canvas, bands, colours_along(cheap_to_expensive, count));
  json.update({{"title", title},
               {"first", first},
               {"step", step},
               {"contours", contours_of(canvas, bands)}});
  return json;
}

Json parts_layer(const Canvas& canvas, std::span<const Rank> owners, RankGrid ranks) {
  // Consecutive ranks get different colours, and so do neighbours in the grid of ranks.
  constexpr int count = part_colours.size();
  const int shift_a_row = ranks.columns % count == 0 ? 3 : 0;
  std::vector<int> colour_of(ranks.count());
  for (Rank rank = 0; rank < ranks.count(); ++rank)
    colour_of[rank] = (rank + shift_a_row * (rank / ranks.columns)) % count;
  // Parts that touch may still share a colour, so their borders are drawn.
  Pixels parts = canvas.paint(Canvas::Between::nearest, [&](SiteId site) { return owners[site]; });
  const bool has_borders = ranks.count() > count && ranks.count() <= 1024;
  for (std::size_t pixel = 0; pixel < parts.size(); ++pixel) {
    if (std::isnan(parts[pixel])) continue;
    const auto differs = [&](std::size_t step) {
      return pixel + step < parts.size() && std::abs(parts[pixel + step] - parts[pixel]) > 0;
    };
    const bool is_border = has_borders && (differs(1) || differs(canvas.columns()));
    parts[pixel] = is_border ? count : colour_of[static_cast<Rank>(parts[pixel])];
  }
  std::vector<Colour> palette(part_colours.begin(), part_colours.end());
  palette.push_back({0, 0, 0});
  Json json = picture_of(canvas, parts, palette);
  json["colour_of_rank"] = colour_of;
  return json;
}

}  // namespace parpath
