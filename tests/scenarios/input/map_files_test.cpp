#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include "scenarios/support/text_file.hpp"
#include "tests/scenarios/input/queries.hpp"

namespace parpath::test {
namespace {

constexpr const char* in_utm = "xllcenter 500000\nyllcenter 0\ncellsize 10";

struct MapFiles : Queries {
  /// Runs a query whose last option takes the file to write.
  std::string written(const std::string& options, const std::string& name) {
    files.resize(1);
    files.push_back(folder.path(name));
    run(options + " {}");
    return files[1];
  }

  static GDALDatasetUniquePtr open(const std::string& path) {
    GDALAllRegister();
    GDALDatasetUniquePtr file(GDALDataset::Open(path.c_str()));
    REQUIRE(file != nullptr);
    return file;
  }
};

}  // namespace

TEST_CASE_FIXTURE(MapFiles, "a path lies on its terrain, with heights") {
  use("dem.asc", ascii_grid(3, 2, "5 5 5\n7 7 7", in_utm));
  const std::string query =
      "--terrain {} --crs EPSG:32632 --steiner 0 --from lonlat:9,0 --to cell:1,2 --path-out";
  // GeoJSON is always in degrees.
  for (const auto& [name, x] : {std::pair{"p.gpkg", 500000}, {"p.geojson", 9}}) {
    const auto file = open(written(query, name));
    const OGRFeatureUniquePtr path(file->GetLayer(0)->GetNextFeature());
    const auto* line = path->GetGeometryRef()->toLineString();
    CHECK(path->GetFieldAsDouble("cost") == 20);
    CHECK(line->getNumPoints() == 3);
    CHECK(line->getX(0) == near(x));
    CHECK(line->getZ(0) == 7);
    CHECK(static_cast<bool>(line->getSpatialReference()->IsGeographic()) == (x == 9));
  }
  CHECK(read_contents(written(query, "p.csv")) ==
        "target,step,node,x,y,z,cost\n1,0,3,500000,0,7,0\n1,1,4,500010,0,7,10\n1,2,5,500020,0,7,"
        "20\n");
}

TEST_CASE_FIXTURE(MapFiles, "a path's heights are in the unit that its coordinate system names") {
  use("dem.asc", ascii_grid(2, 2, "20 20\n20 20"));
  const auto file =
      open(written("--terrain {} --crs EPSG:2229+6360 --from 0 --to 1 --path-out", "p.gpkg"));
  const OGRFeatureUniquePtr path(file->GetLayer(0)->GetNextFeature());
  CHECK(path->GetGeometryRef()->toLineString()->getZ(0) == near(20));
}

TEST_CASE_FIXTURE(MapFiles, "distances and nearest sources lie on their raster") {
  use("c.asc", ascii_grid(6, 1, "1 1 1 1 -9 1", in_utm));
  const std::string query =
      "--cost {} --crs EPSG:32632 --from 0@15 --from 3 --to 2 --distances-out";
  const auto file = open(written(query, "d.tif"));
  std::array<double, 6> transform{};
  file->GetGeoTransform(transform.data());
  CHECK(transform == std::array<double, 6>{499995, 10, 0, 5, 0, -10});
  CHECK(std::string(file->GetSpatialRef()->GetAuthorityCode(nullptr)) == "32632");
  std::array<double, 12> values{};
  REQUIRE(file->RasterIO(GF_Read, 0, 0, 6, 1, values.data(), 6, 1, GDT_Float64, 2, nullptr, 0, 0,
                         0) == CE_None);
  CHECK(fmt::format("{}", fmt::join(values, " ")) == "15 20 10 0 nan nan 1 2 2 2 nan nan");
  check_says(read_contents(written(query, "d.csv")), "\n3,500030,0,,0,2\n5,500050,0,,,\n");
}

TEST_CASE_FIXTURE(MapFiles, "distances as PLY are a terrain again") {
  use("dem.asc", ascii_grid(3, 2, "5 6 9\n7 7 1"));
  const std::string query = "--terrain {} --from 0 --to 5";
  const double before = cost(query);
  files = {written(query + " --distances-out", "d.ply")};
  CHECK(cost(query) == near(before));
}

TEST_CASE_FIXTURE(MapFiles, "an output that cannot be written is refused before the search") {
  use("n.csv", "a,b\nb,c\n");
  refuses("--graph {} --from a --to c --path-out p.geojson", "no coordinates");
  refuses("--graph {} --from a --distances-out d.tif", "no raster");
  refuses("--graph {} --from a --to c --path-out p.shp", "must end in");
  refuses("--graph {} --from a --path-out p.csv", "needs a target");
  files.push_back(files[0]);
  refuses("--graph {} --from a --distances-out {}", "--distances-out");
  CHECK(read_contents(files[0]) == "a,b\nb,c\n");
}

TEST_CASE_FIXTURE(MapFiles, "info tells an input's extent, nodata and components") {
  use("c.asc", ascii_grid(4, 2, "1 1 -9 1\n1 1 -9 1"));
  const Json info = parpath_json("info --cost {}", files);
  CHECK(info["extent"] == Json{1005, 2005, 1035, 2015});
  CHECK(info["nodata_cells"] == 2);
  CHECK(info["components"] == 2);
  CHECK(info["largest_component"] == 4);
  check_says(parpath("info --cost {}", files).out, "a run needs about");
}

}  // namespace parpath::test
