#include <gdal_priv.h>

#include <numbers>

#include "algorithms/support/random.hpp"
#include "scenarios/input/terrain/terrain.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/terrains.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {
namespace {

constexpr double nodata = std::numeric_limits<double>::quiet_NaN();

struct Elevations {
  Terrain load(const std::vector<std::string>& places = {}) const {
    std::vector<Place> parsed(places.size());
    std::ranges::transform(places, parsed.begin(), Place::source);
    return load_terrain(options, parsed);
  }

  double cost(const std::string& from, const std::string& to) const {
    const Terrain terrain = load({from, to});
    return vertex_costs(terrain.surface, {}, terrain.place_vertices[0])[terrain.place_vertices[1]];
  }

  void write(const std::string& text) { options.file = folder.write("dem.asc", text); }

  /// Two rows alike of the two `heights`, as a GeoTIFF.
  void write_tiff(int epsg, double north, double cell, std::array<double, 2> heights,
                  const char* unit = "") {
    GDALAllRegister();
    options.file = folder.path("dem.tif");
    const GDALDatasetUniquePtr file(GetGDALDriverManager()->GetDriverByName("GTiff")->Create(
        options.file.c_str(), 2, 2, 1, GDT_Float64, nullptr));
    std::array<double, 6> transform{0, cell, 0, north + cell / 2, 0, -cell};
    OGRSpatialReference system;
    system.importFromEPSG(epsg);
    file->SetGeoTransform(transform.data());
    file->SetSpatialRef(&system);
    file->GetRasterBand(1)->SetUnitType(unit);
    std::array values{heights[0], heights[1], heights[0], heights[1]};
    REQUIRE(file->GetRasterBand(1)->RasterIO(GF_Write, 0, 0, 2, 2, values.data(), 2, 2, GDT_Float64,
                                             0, 0) == CE_None);
  }

  TestFolder folder;
  TerrainOptions options;
};

double level(int /*row*/, int /*column*/) {
  return 0;
}

}  // namespace

TEST_CASE_FIXTURE(Elevations, "each cell's centre is a vertex, and each square two triangles") {
  write(as_ascii_grid(3, 4, [](int row, int column) { return 10 * row + column; }));
  const Terrain terrain = load({"cell:1,2", "1035,2001", "4"});
  CHECK(terrain.surface.triangles.size() == 12);
  CHECK(terrain.map_points[terrain.place_vertices[0]] == Point{1025, 2015, 12});
  CHECK(terrain.map_points[terrain.place_vertices[1]] == Point{1035, 2005, 23});
  CHECK(terrain.map_points[terrain.place_vertices[2]] == Point{1005, 2015, 10});
}

TEST_CASE_FIXTURE(Elevations, "a centre origin differs from a corner origin by half a cell") {
  write("NROWS 2\nNCOLS 2\nXLLCENTER 0\nYLLCENTER 0\nDX 10\nDY 4\n1,5 2\n3\n4");
  CHECK(load().map_points == std::vector<Point>{{0, 4, 1.5}, {10, 4, 2}, {0, 0, 3}, {10, 0, 4}});
}

TEST_CASE_FIXTURE(Elevations, "degrees become metres on the ellipsoid, at any latitude") {
  // The lengths of a degree on WGS 84, east and north, from the usual tables.
  for (const auto& [latitude, east_m, north_m] :
       {std::array{0.0, 111320.0, 110574.0}, {60.0, 55800.0, 111412.0}}) {
    write_tiff(4326, latitude, 0.001, {0, 0});
    CHECK(cost("cell:0,0", "cell:0,1") == near(east_m / 1000, 1e-4));
    CHECK(cost("cell:0,0", "cell:1,0") == near(north_m / 1000, 1e-4));
  }
  options.weighting = Weighting::slope;
  write_tiff(4326, 60, 0.001, {0, 55.8});
  CHECK(load().surface.weights[0] == near(1 + std::numbers::sqrt2 / 2, 1e-4));
  write_tiff(4326, 60, 0.5, {900, 900});
  CHECK(load().surface.weights[0] == 1);
}

TEST_CASE_FIXTURE(Elevations, "feet become metres where the file says so") {
  write_tiff(32611, 4e6, 30.48, {0, 100}, "ft");
  CHECK(cost("cell:0,0", "cell:0,1") == near(30.48 * std::numbers::sqrt2));
  write_tiff(2229, 2e6, 3937, {0, 0});  // A map in US survey feet.
  CHECK(cost("cell:0,0", "cell:0,1") == near(1200));
  check_says(load().notes.at(0), "gives its heights no unit");
}

TEST_CASE_FIXTURE(Elevations,
                  "with no coordinate system, degrees are assumed aloud, and --crs decides") {
  write("ncols 2\nnrows 2\nxllcorner 10\nyllcorner -0.0015\ncellsize 0.001\n0 0 0 0");
  CHECK(cost("0", "1") == near(111.32, 1e-4));
  check_says(load().notes.at(0), "taken for degrees");
  options.crs = "none";
  CHECK(cost("0", "1") == near(0.001));

  write("ncols 2\nnrows 2\nxllcorner 5\nyllcorner 45\ncellsize 0.25\n0 0 0 0");
  options.crs = "";
  check_says(load().notes.at(0), "plain lengths, not degrees");

  write(as_ascii_grid(2, 2, level));
  options.crs = "EPSG:4326";
  check_refused([&] { load(); }, "cannot be degrees");
  options.crs = "EPSG:0";
  check_refused([&] { load(); }, "is not a map's coordinate system");
}

TEST_CASE_FIXTURE(Elevations, "a damaged grid or a bad place is refused by name") {
  const std::string grid =
      as_ascii_grid(2, 3, [](int row, int column) { return row + column == 0 ? nodata : 10; });
  write(grid);
  check_refused([&] { load({"cell:0,0"}); }, "--from cell:0,0 is on nodata");
  check_refused([&] { load({"cell:2,0"}); }, "rows are 0 to 1");
  check_refused([&] { load({"0,0"}); }, "--from 0,0 is off the map");
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {grid.substr(0, grid.size() - 4), "dem.asc:8: the file ends early"},
           {grid + "7\n", "dem.asc:9: the file goes on"},
           {grid.substr(0, grid.size() - 3) + "1O\n",
            "dem.asc:8: expected a number, or a word that --nodata names, found \"1O\""},
           {grid.substr(0, grid.size() - 3) + "-32768\n",
            "cell:1,2 is -32768, which looks like nodata"},
           {grid.substr(0, grid.size() - 3) + "1,002\n",
            "dem.asc:8: \"1,002\" may have a decimal comma"},
           {"ncols 2\nnrows 2\ncellsize 1\n1 2 3 4", "has no xllcorner"},
           {"ncols 90000\nnrows 90000\n1", "more than the file can hold"}}) {
    write(text);
    check_refused([&] { load(); }, cause);
  }
}

TEST_CASE_FIXTURE(Elevations,
                  "simplifying takes the worst-fitted cell first, and keeps the places") {
  write(
      as_ascii_grid(9, 9, [](int row, int column) { return row == 3 && column == 5 ? 50 : row; }));
  options.vertices = 6;
  CHECK(load({"cell:7,1"}).file_numbers ==
        std::vector<std::uint32_t>{0, 8, 3 * 9 + 5, 7 * 9 + 1, 72, 80});
  options.vertices = 4;
  check_refused([&] { load({"cell:7,1"}); }, "--vertices 4 is too few");
}

TEST_CASE_FIXTURE(Elevations,
                  "simplifying gives exactly N vertices that cover the map, also on level ground") {
  write(as_ascii_grid(20, 30, level));
  for (const std::uint32_t count : {4, 5, 100, 599, 600}) {
    options.vertices = count;
    const Surface surface = load().surface;
    double area = 0;
    for (const Triangle& face : surface.triangles) {
      const auto [a, b, c] = corners_of(face, surface.positions);
      area += length(cross(b - a, c - a)) / 2;
    }
    CHECK(surface.positions.size() == count);
    CHECK(area == near(190 * 290));
  }
}

TEST_CASE_FIXTURE(Elevations, "no path crosses a wall of nodata, however thin or simplified") {
  Random random(2);
  for (const bool diagonal : {false, true}) {
    write(as_ascii_grid(30, 30, [&](int row, int column) {
      return column == (diagonal ? row : 15) ? nodata : random.between(0, 20);
    }));
    for (const std::uint32_t count : {120, 300, 900}) {
      options.vertices = count;
      CHECK(cost("cell:25,3", "cell:3,25") == unreached);
      CHECK(cost("cell:25,3", "cell:12,3") < 300);
    }
    options.vertices = 7;
    check_says(load().notes.at(0), "is lost beside its voids");
  }
}

}  // namespace parpath::test
