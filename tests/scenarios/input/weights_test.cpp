#include "tests/scenarios/input/queries.hpp"

namespace parpath::test {

TEST_CASE_FIXTURE(Queries, "hiking takes Tobler's time, which is longer uphill") {
  use("ramp.asc", ascii_grid(3, 2, "0 2 4\n0 2 4"));
  const auto seconds = [](double slope) {
    return 20 / (6000.0 / 3600 * std::exp(-3.5 * std::abs(slope + 0.05)));
  };
  const Json up = run("--terrain {} --weight hiking --from cell:0,0 --to cell:0,2");
  CHECK(up["cost"].get<double>() == near(seconds(0.2)));
  CHECK(up["input"]["cost_unit"] == "s");
  CHECK(cost("--terrain {} --weight hiking --from cell:0,2 --to cell:0,0") == near(seconds(-0.2)));
}

TEST_CASE_FIXTURE(Queries, "a raster weights a terrain, and its barriers close faces") {
  use("flat.asc", ascii_grid(5, 2, "0 0 0 0 0\n0 0 0 0 0"));
  const std::string query = "--terrain {} --weight {} --from cell:0,0 --to cell:0,4";
  add("w.asc", ascii_grid(5, 2, "3 3 3 3 3\n3 3 3 3 3"));
  CHECK(cost(query) == near(120));
  folder.write("w.asc", ascii_grid(4, 1, "3 3 7 3", "xllcorner 1005\nyllcorner 2005\ncellsize 10"));
  CHECK(cost(query) == near(160));
  CHECK(run(query + " --barrier 7")["cost"].is_null());
  folder.write("w.asc", ascii_grid(1, 1, "3", "xllcorner 9000\nyllcorner 9000\ncellsize 10"));
  refuses(query, "no face of the terrain");
}

TEST_CASE_FIXTURE(Queries, "the weights may be in another coordinate system") {
  // In UTM zone 32, easting 500,000 is the meridian of 9 degrees, where these weights change.
  use("flat.asc",
      ascii_grid(3, 2, "0 0 0\n0 0 0", "xllcenter 499900\nyllcenter 5000000\ncellsize 100"));
  add("w.asc", ascii_grid(2, 1, "2 5", "xllcorner 8\nyllcorner 44.5\ncellsize 1"));
  folder.write(
      "w.prj",
      R"(GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]])");
  CHECK(cost("--terrain {} --crs EPSG:32632 --weight {} --from cell:0,0 --to cell:0,2") ==
        near(700));
}

TEST_CASE_FIXTURE(Queries, "an option of another kind of input is refused") {
  refuses("--graph gen:C1 --from 1 --steiner 2", "--steiner goes with --terrain");
  refuses("--radius 2", "--radius goes with --cost");
  refuses("--barrier 2", "--cost or --weight RASTER");
  refuses("--cost gen:smooth --graph gen:C1", "only one of");
}

}  // namespace parpath::test
