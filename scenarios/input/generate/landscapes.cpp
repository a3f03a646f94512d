#include <algorithm>

#include "algorithms/support/random.hpp"
#include "scenarios/input/generate/delaunay.hpp"
#include "scenarios/input/generate/generators.hpp"
#include "scenarios/input/generate/recipe.hpp"
#include "scenarios/support/memory.hpp"

namespace parpath {
namespace {

/// Random values at the whole points of the plane, blended smoothly between them. x and y are >= 0.
double noise(std::uint64_t seed, double x, double y) {
  const auto column = static_cast<std::uint64_t>(x);
  const auto row = static_cast<std::uint64_t>(y);
  const auto at = [&](int right, int up) {
    return static_cast<double>(scramble(scramble(scramble(seed) + column + right) + row + up) >>
                               11) *
           0x1p-53;
  };
  const auto blend = [](double from, double to, double where) {
    const double part = where - std::floor(where);
    return from + (to - from) * part * part * (3 - 2 * part);
  };
  return blend(blend(at(0, 0), at(1, 0), x), blend(at(0, 1), at(1, 1), x), y);
}

/// From 0 to 1: hills about 1 apart, with finer ones on them.
double hills(std::uint64_t seed, double x, double y) {
  double height = 0;
  for (const int detail : {1, 2, 4, 8})
    height += noise(16 * seed + detail, x * detail, y * detail) / detail;
  return height / 1.875;
}

/// In the unit square.
Point draw_point(const std::string& family, std::span<const Point> clusters, Random& random) {
  const auto bell = [&] {
    const double first = random.fraction();
    return first - random.fraction();
  };
  while (true) {
    const Point anywhere{random.fraction(), random.fraction(), 0};
    if (family == "clustered" && random.chance(0.8)) {
      const Point centre = clusters[random.below(clusters.size())];
      return centre + Point{bell(), bell(), 0} * 0.1;
    }
    // The sausage runs from the top left to the bottom right, as the paper's largest terrain does.
    if (family != "sausage" || std::abs(anywhere.x + anywhere.y - 1) < 0.15) return anywhere;
  }
}

}  // namespace

PolygonMesh generate_terrain(const std::string& name) {
  Recipe recipe(name, {"even", "clustered", "sausage"});
  const std::uint32_t count = recipe.whole_number("vertices", 10000, 3, 100000000);
  const double size = recipe.whole_number("size", 10000, 1, 10000000);
  const double relief = recipe.whole_number("relief", 1000, 0, 10000000);
  const std::uint32_t seed = recipe.seed();
  recipe.refuse_other_keys();
  require_memory(1000.0 * count, name);

  Random random(seed);
  std::array<Point, 4> clusters;
  for (Point& centre : clusters) centre = {random.between(0.1, 0.5), random.between(0.1, 0.9), 0};
  PolygonMesh mesh;
  while (mesh.points.size() < count) {
    const Point point = draw_point(recipe.family(), clusters, random);
    mesh.points.push_back(
        {size * point.x, size * point.y, relief * hills(seed, 4 * point.x, 4 * point.y)});
  }
  for (const Triangle& triangle : delaunay_triangles(mesh.points)) {
    mesh.corners.insert(mesh.corners.end(), triangle.begin(), triangle.end());
    mesh.corner_counts.push_back(3);
  }
  return mesh;
}

Raster generate_costs(const std::string& name) {
  Recipe recipe(name, {"smooth", "random"});
  const std::uint32_t rows = recipe.whole_number("rows", 100, 1, 1000000);
  const std::uint32_t columns = recipe.whole_number("columns", rows, 1, 1000000);
  const std::uint32_t highest_cost = recipe.whole_number("max-cost", 9, 1, 1000000);
  const double blocked_share = recipe.whole_number("blocked-percent", 0, 0, 99) / 100.0;
  const std::uint32_t seed = recipe.seed();
  recipe.refuse_other_keys();

  Raster raster;
  raster.path = name;
  raster.set_size(columns, rows);
  raster.transform[3] = rows;
  raster.values.resize(raster.cell_count());
  Random random(seed);
  for (CellId cell = 0; cell < raster.values.size(); ++cell) {
    const Point at = raster.centre(cell) * (1.0 / 24);
    const double level = recipe.family() == "smooth" ? hills(seed, at.x, at.y) : random.fraction();
    raster.set_value(cell, 1 + std::floor(level * highest_cost), random.chance(blocked_share));
  }
  return raster;
}

}  // namespace parpath
