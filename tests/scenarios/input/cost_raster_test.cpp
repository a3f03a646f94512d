#include <numbers>

#include "tests/scenarios/input/queries.hpp"

namespace parpath::test {

TEST_CASE_FIXTURE(Queries, "a step costs its length times the mean of the cells that it crosses") {
  use("c.asc", ascii_grid(3, 2, "1 2 9\n9 3 2"));
  const std::string across = "--cost {} --from cell:0,0 --to cell:1,2 --radius ";
  CHECK(cost(across + "0") == near(15 + 25 + 25));
  CHECK(cost(across + "1") == near(15 + 20 * std::numbers::sqrt2));
  use("c.asc", ascii_grid(3, 2, "1 2 9\n9 2 2"));
  CHECK(cost(across + "2") == near(17.5 * std::sqrt(5)));
}

TEST_CASE_FIXTURE(Queries, "a knight's move never jumps a nodata cell") {
  for (const char* values : {"1 -9 1\n1 1 1", "1 1 1\n1 -9 1"}) {
    use("c.asc", ascii_grid(3, 2, values));
    CHECK(cost("--cost {} --radius 2 --from cell:0,0 --to cell:1,2") ==
          near(10 + 10 * std::numbers::sqrt2));
  }
  use("c.asc", ascii_grid(3, 2, "1 -9 1\n1 -9 1"));
  const Json result = run("--cost {} --radius 2 --from cell:0,0 --to cell:1,2");
  CHECK(result["cost"].is_null());
  check_says(result["targets"][0]["reason"], "reached 2 of 4 cells");
}

TEST_CASE_FIXTURE(Queries, "a place on nodata or off the map is refused by name") {
  use("c.asc", ascii_grid(2, 2, "1 -9\n1 1"));
  refuses("--cost {} --from cell:0,1", "--from cell:0,1");
  refuses("--cost {} --from 0 --to 1015,2015", "--to 1015,2015");
  refuses("--cost {} --from cell:2,0", "--from cell:2,0");
  refuses("--cost {} --from 900,2005", "off the map");
  refuses("--cost {} --from lonlat:10,50", "give --crs");
}

TEST_CASE_FIXTURE(Queries, "swapping the ends keeps the cost") {
  for (const std::string radius : {"0", "1", "2"}) {
    const std::string input = "--cost gen:random,rows=30,seed=4 --radius " + radius;
    CHECK(cost(input + " --from 3 --to 877") == near(cost(input + " --from 877 --to 3"), 1e-13));
  }
}

TEST_CASE_FIXTURE(Queries, "cells need not be square, and a centre origin is half a cell off") {
  use("c.asc", ascii_grid(2, 2, "1 1\n1 1", "xllcorner 1000\nyllcorner 2000\ndx 30\ndy 40"));
  const Json result = run("--cost {} --from cell:1,0 --to cell:0,1");
  CHECK(result["cost"] == 50);
  CHECK(result["sources"][0]["at"] == Json{1015, 2020});
  use("c.asc", ascii_grid(2, 2, "1 1\n1 1", "xllcenter 1000\nyllcenter 2000\ndx 30\ndy 40"));
  CHECK(run("--cost {} --from cell:1,0")["sources"][0]["at"] == Json{1000, 2000});
}

TEST_CASE_FIXTURE(Queries, "degrees are never taken for metres, at any latitude") {
  // A hundredth of a degree along WGS 84's parallels, and along its meridian at the equator.
  for (const auto& [latitude, metres] : {std::pair{0, 1113.195}, {60, 558.000}, {-80, 193.935}}) {
    use("c.asc", ascii_grid(2, 2, "1 1\n1 1",
                            fmt::format("xllcenter 10\nyllcenter {}\ncellsize 0.01", latitude)));
    const Json result = run("--cost {} --from cell:1,0 --to cell:1,1 --to cell:0,0");
    CHECK(result["cost"].get<double>() == near(metres, 1e-5));
    if (latitude == 0) CHECK(result["targets"][1]["cost"].get<double>() == near(1105.743, 1e-5));
    check_says(result["notes"][0], "--crs");
  }
  CHECK(cost("--cost {} --crs none --from cell:1,0 --to cell:1,1") == near(0.01));
}

TEST_CASE_FIXTURE(Queries, "a longitude finds its cell on a map that runs from 0 to 360") {
  use("c.asc", ascii_grid(2, 1, "1 1", "xllcorner 200\nyllcorner 60\ncellsize 1"));
  CHECK(run("--cost {} --crs EPSG:4326 --from lonlat:-158.5,60.5")["sources"][0]["number"] == 1);
}

TEST_CASE_FIXTURE(Queries, "a barrier may be the largest float, as GIS tools print it") {
  use("c.asc", ascii_grid(2, 1, "1 3.4028234663852886e38"));
  CHECK(run("--cost {} --barrier 3.4028235e38 --from 0")["reached"] == 1);
}

TEST_CASE_FIXTURE(Queries, "a negative or NaN cost is refused with its cell and its value") {
  use("c.asc", ascii_grid(2, 2, "1 1\n-3 1"));
  refuses("--cost {} --from 0", "cell:1,0 is -3");
  CHECK(run("--cost {} --from 0 --barrier -3")["reached"] == 3);
  use("c.asc", ascii_grid(2, 2, "1 nan\n1 1"));
  refuses("--cost {} --from 0", "cell:0,1 is nan");
  CHECK(run("--cost {} --from 0 --barrier nan")["reached"] == 3);
}

TEST_CASE_FIXTURE(Queries, "a table turns classes into costs, however it was saved") {
  use("c.asc", ascii_grid(3, 1, "11 42 90"));
  const std::string query = "--cost {} --reclass {} --from 0 --to 1 --to 2";
  for (const char* table :
       {"11,1.5\n42,2\n90,barrier\n",
        "\xef\xbb\xbf"
        "Class;Cost\r\n11;1,5\r\n\r\n42;2\r\n90;BARRIER",
        "Land cover\ncost\tname\tcode\n1.5\twater\t11\n2\t\"pine, fir\"\t42\nnodata\tbog\t90\n"}) {
    files.resize(1);
    add("t.csv", table);
    refuses(query, "--to 2");
    CHECK(cost("--cost {} --reclass {} --from 0 --to 1") == 17.5);
  }
  for (const auto& [table, cause] : {std::pair{"11,1\n42,2\n", "cell:0,2 is 90, a class that"},
                                     {"11,1\n42,2\n11,3\n", ":3: class 11 is listed twice"},
                                     {"11,1\n42,-2\n", ":2: the cost is -2"}}) {
    folder.write("t.csv", table);
    refuses(query, cause);
  }
}

TEST_CASE("all the classes that a table lacks are named at once") {
  const TestFolder folder;
  const std::string grid = folder.write(
      "c.asc", "ncols 5\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 42 52 7 21\n");
  check_says(parpath("run --from 0 --barrier 7 --cost {} --reclass {}",
                     {grid, folder.write("c.csv", "class,cost\n1,2\n")})
                 .err,
             "does not list; it also lacks 21, 52\n");
}

TEST_CASE("a place in degrees that misses a projected map is told where the map is") {
  const TestFolder folder;
  const std::string grid = folder.write(
      "c.asc", "ncols 2\nnrows 2\nxllcorner 499999\nyllcorner -1\ncellsize 1\n1 1\n1 1\n");
  check_says(parpath("run --from lonlat:8,1 --crs EPSG:32632 --cost {}", {grid}).err,
             "its middle is at lonlat:9.0000,0.0000");
}

}  // namespace parpath::test
