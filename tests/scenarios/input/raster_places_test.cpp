// Where a raster lies, and so how long its steps are.
#include "tests/scenarios/input/raster_maker.hpp"

namespace parpath::test {
namespace {

constexpr double earth_radius = 6378137;

double mercator_y(double degrees) {
  return earth_radius * std::asinh(std::tan(degrees * std::numbers::pi / 180));
}

}  // namespace

TEST_CASE_FIXTURE(Rasters, "a raster that spans the globe joins at its edges") {
  const double step = 2 * earth_radius * std::sin(5 * std::numbers::pi / 180);
  for (const int columns : {36, 37}) {
    std::vector<double> costs(5 * columns, 1);
    costs[columns] = 3;
    make({.columns = columns,
          .crs = "EPSG:4326",
          .transform = {columns == 36 ? 0.0 : -185.0, 10, 0, 25, 0, -10}},
         {costs});
    for (const std::string method : {"--radius 0", "--radius 2 --algorithm lanthier",
                                     "--partition cyclic", "--style shared --platform smp4"}) {
      CAPTURE(method);
      CHECK(cost("--cost {} --from cell:2,1 --to cell:2,34 " + method) == near(3 * step));
      CHECK(run("--cost {} --from cell:0,0 " + method)["reached"] == 5 * columns);
    }
    CHECK(cost("--terrain {} --from cell:2,1 --to cell:2,34") == near(3 * step, 1e-5));
    CHECK(cost("--terrain {} --vertices 150 --from cell:2,0 --to cell:2,35") < 2 * step);
  }
  CHECK(cost("--cost {} --from cell:2,0 --to cell:2,36") == 0);

  const double half = std::numbers::pi * earth_radius;
  make({.columns = 8, .crs = "EPSG:3857", .transform = {-half, half / 4, 0, 1000, 0, -1000}},
       {std::vector(16, 1.0)});
  CHECK(cost("--cost {} --from cell:0,0 --to cell:0,7") == near(half / 4));
  make({.columns = 35, .crs = "EPSG:4326", .transform = {0, 10, 0, 5, 0, -10}},
       {std::vector(35, 1.0)});
  CHECK(cost("--cost {} --from cell:0,0 --to cell:0,34") == near(34 * step));
}

TEST_CASE_FIXTURE(Rasters, "a projection's scale is told of, and can be corrected") {
  make({.crs = "EPSG:3857", .transform = {0, 100, 0, mercator_y(-60) + 50, 0, -100}},
       {std::vector(6, 1.0)});
  const double on_ellipsoid = 100 / std::sqrt(1 - 0.00669438 * 0.75);
  for (const std::string input : {"--cost", "--terrain"}) {
    const std::string query = input + " {} --from cell:0,0 --to cell:0,2";
    CHECK(cost(query) == near(200));
    check_notes(query, "--lengths ground");
    CHECK(cost(query + " --lengths ground") == near(on_ellipsoid, 1e-5));
  }
  // A polar map's scale changes along a row: it is 1 at 71 degrees, 2,082,760 m from the pole.
  make({.columns = 201,
        .crs = "EPSG:3031",
        .transform = {2082760 - 500 - 200000, 1000, 0, 500, 0, -1000}},
       {std::vector(201, 1.0)});
  CHECK(cost("--cost {} --lengths ground --from cell:0,199 --to cell:0,200") == near(1000, 1e-4));
  make({}, {std::vector(6, 1.0)});
  CHECK(run("--cost {} --from 0")["notes"].empty());
  refuses("--cost {} --from 0 --crs none --lengths ground", "give --crs");
}

TEST_CASE_FIXTURE(Rasters, "control points place a raster only if they fit an even grid") {
  for (const double bend : {0, 400}) {
    std::string id = "1";
    const auto point = [&](double column, double row, double x, double y) {
      return GDAL_GCP{id.data(), id.data(), column, row, 500000 + x, y, 0};
    };
    const std::array points{point(0, 0, 0, 100), point(3, 0, 150, 100), point(0, 2, 0, 0),
                            point(3, 2, 150 + bend, 0)};
    make({.crs = nullptr}, {std::vector(6, 1.0)})
        ->SetGCPs(points.size(), points.data(), system_named("EPSG:32633").get());
    if (bend == 0) CHECK(cost("--cost {} --from 0 --to 2") == near(100));
  }
  refuses("--cost {} --from 0", "control points");
}

TEST_CASE_FIXTURE(Rasters, "a netCDF file's axes say that it is in degrees or in km") {
  GDALAllRegister();
  const auto make_with = [&](const std::string& north, const std::string& east) {
    files = {folder.path(north + ".nc")};
    const GDALDatasetUniquePtr file(
        GetGDALDriverManager()->GetDriverByName("netCDF")->CreateMultiDimensional(
            files[0].c_str(), nullptr, nullptr));
    const auto group = file->GetRootGroup();
    const auto doubles = GDALExtendedDataType::Create(GDT_Float64);
    const auto add = [&](const char* name, const std::vector<std::shared_ptr<GDALDimension>>& axes,
                         const std::vector<double>& values, const char* unit) {
      const auto array = group->CreateMDArray(name, axes, doubles);
      const std::array<GUInt64, 2> start{};
      const std::array<std::size_t, 2> sizes{3, 3};
      array->Write(start.data(), sizes.data(), nullptr, nullptr, doubles, values.data());
      array->SetUnit(unit);
    };
    const auto y = group->CreateDimension("latitude", "", "", 3);
    const auto x = group->CreateDimension("longitude", "", "", 3);
    add("latitude", {y}, {-2, 0, 2}, north.c_str());
    add("longitude", {x}, {10, 12, 14}, east.c_str());
    add("friction", {y, x}, std::vector(9, 1.0), "s/m");
  };
  make_with("km", "km");
  CHECK(cost("--cost {} --from cell:1,0 --to cell:1,1") == 2000);
  make_with("degree_N", "degree_E");
  CHECK(cost("--cost {} --from cell:1,0 --to cell:1,1") == near(2 * 111319.5, 1e-4));
}

TEST_CASE_FIXTURE(Queries, "a mesh that looks y-up or in degrees gets a note") {
  const auto mesh_of = [](const char* points) {
    return fmt::format("OFF\n4 2 0\n{}3 0 1 2\n3 0 2 3\n", points);
  };
  use("m.off", mesh_of("0 5 0\n0 9 70\n80 7 70\n80 6 0\n"));
  check_notes("--terrain {} --from 0", "y up");
  use("m.off", mesh_of("-71.5 42 100\n-71.4 42 180\n-71.4 42.1 150\n-71.5 42.1 90\n"));
  check_notes("--terrain {} --from 0", "degrees");
  CHECK(run("--terrain {} --from 0 --crs EPSG:4326")["notes"].empty());
  use("m.off", mesh_of("0 0 5\n80 0 6\n80 70 7\n0 70 9\n"));
  CHECK(run("--terrain {} --from 0")["notes"].empty());
}

}  // namespace parpath::test
