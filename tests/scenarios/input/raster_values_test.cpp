// What a raster's numbers mean: nodata, scale, units and colours.
#include "scenarios/support/text_file.hpp"
#include "tests/scenarios/input/raster_maker.hpp"

namespace parpath::test {
namespace {

// Across the top row of 3 x 2 cells of 10 m: 20 straight, or round a blocked middle cell.
const std::string over_costs = "--cost {} --from cell:0,0 --to cell:0,2 ";
const std::string over_heights = "--terrain {} --steiner 0 --from cell:0,0 --to cell:0,2 ";
const double detour = 2 * std::hypot(10, 10);
const std::string small_header = "ncols 3\nnrows 2\nxllcorner 500000\nyllcorner 0\ncellsize 10\n";

}  // namespace

TEST_CASE_FIXTURE(Rasters, "a text grid's nodata may be a word, a star or a rounded number") {
  const std::string grass = "north:20\nsouth: 0\neast: 500030\nwest: 500000\nrows: 2\ncols: 3\n";
  for (const std::string& text :
       {grass + "1 * 1\n1 1 1", grass + "null: -5\ntype: int\n1 -5 1\n1 1 1\n",
        grass + "multiplier: 0.5\nnull: x\n2 x 2\n2 2 2\n",
        small_header + "NODATA_value NA\n1 na 1\n1 1 1\n",
        small_header + "nodata_value = -3.40282e38\n1 -3.4028234663852886e+38 1\n1 1 1\n",
        small_header + "NODATA_value -999.9\n1 -999.9000244140625 1\n1 1 1\x1a"}) {
    CAPTURE(text);
    use("grid.txt", text);
    CHECK(cost(over_costs) == near(detour));
  }
  use("grid.asc", small_header + "1 null 1\n1 1 1\n");
  refuses(over_costs, "--nodata");
  CHECK(cost(over_costs + "--nodata null") == near(detour));
  use("grid.txt", "north: 0:30N\nsouth: 0:30S\neast: 2W\nwest: 5W\nrows: 1\ncols: 3\n1 1 1\n");
  CHECK(cost(over_costs) == near(2 * 111319.5, 1e-4));
}

TEST_CASE_FIXTURE(Rasters,
                  "an alpha band or a mask hides cells of any data type, beside a nodata value") {
  for (const GDALDataType type : {GDT_Byte, GDT_Int16, GDT_Int32, GDT_Float64}) {
    make({.type = type, .option = "ALPHA=YES"}, {{1, 1, 1, 1, 1, 1}, {255, 0, 255, 255, 255, 255}})
        ->GetRasterBand(1)
        ->SetNoDataValue(7);
    CHECK(cost(over_costs) == near(detour));
  }
  {
    const auto raster = make({}, {{1, 1, 1, 1, 7, 1}});
    raster->GetRasterBand(1)->SetNoDataValue(7);
    raster->CreateMaskBand(GMF_PER_DATASET);
    std::array<std::uint8_t, 6> mask{255, 0, 255, 255, 255, 255};
    REQUIRE(raster->GetRasterBand(1)->GetMaskBand()->RasterIO(GF_Write, 0, 0, 3, 2, mask.data(), 3,
                                                              2, GDT_Byte, 0, 0) == CE_None);
  }
  CHECK(run(over_costs)["cost"].is_null());
  make({}, {{1, -std::numeric_limits<float>::max(), 1, 1, 1, 1}})
      ->GetRasterBand(1)
      ->SetNoDataValue(-3.40282e38);
  CHECK(cost(over_costs) == near(detour));
}

TEST_CASE_FIXTURE(Rasters,
                  "a usual mark of nodata that is not declared is refused, before any scale") {
  for (const auto& [type, mark] :
       {std::pair{GDT_UInt16, 65535}, {GDT_Int16, 32767}, {GDT_Int16, -32768}}) {
    {
      const auto raster = make({.type = type}, {{0, 1.0 * mark, 0, 0, 0, 0}});
      raster->GetRasterBand(1)->SetScale(0.001);
      raster->GetRasterBand(1)->SetOffset(50);
    }
    refuses(over_heights, fmt::format("--nodata {}", mark));
    refuses(over_costs, fmt::format("--nodata {}", mark));
    CHECK(cost(over_costs + fmt::format("--nodata {}", mark)) == near(50 * detour));
    CHECK(cost(over_heights + "--nodata none") > 20);
  }
  make({.type = GDT_Int32}, {{32767, 32768, 32769, 32767, 32768, 32769}});
  CHECK(cost(over_heights) == near(2 * std::hypot(10, 1)));
}

TEST_CASE_FIXTURE(Rasters, "signed bytes keep their sign, and their nodata") {
  make({.type = GDT_Byte, .option = "PIXELTYPE=SIGNEDBYTE"}, {{251, 0, 5, 251, 0, 128}})
      ->GetRasterBand(1)
      ->SetNoDataValue(-128);
  CHECK(cost(over_heights) == near(2 * std::hypot(10, 5)));
  refuses("--terrain {} --from cell:1,2", "is on nodata");
}

TEST_CASE_FIXTURE(Rasters, "sidecars give a grid its scale, unit and nodata") {
  use("dem.asc", small_header + "0 100 200\n0 100 7\n");
  folder.write("dem.asc.aux.xml",
               "<PAMDataset><PAMRasterBand "
               "band='1'><Offset>3</Offset><Scale>0.5</Scale><UnitType>ft</UnitType>"
               "<NoDataValue>7</NoDataValue></PAMRasterBand></PAMDataset>");
  CHECK(cost(over_heights) == near(2 * std::hypot(10, 50 * 0.3048)));
  refuses("--terrain {} --from cell:1,2", "is on nodata");

  const std::string prj =
      "Projection UTM\r\nZone 33\r\nDatum WGS84\r\nUnits METERS\r\nZunits 100\r\nParameters\r\n";
  use("cm.asc", small_header + "0 100 200\n0 100 200\n");
  folder.write("cm.prj", prj);
  CHECK(cost(over_heights) == near(2 * std::hypot(10, 1)));
  use("raw.bil", std::string("\0\x64\xc8\0\x64\xc8", 6));
  folder.write("raw.hdr",
               "NROWS 2\nNCOLS 3\nNBITS 8\nULXMAP 500005\nULYMAP 15\nXDIM 10\nYDIM 10\n");
  folder.write("raw.prj", prj);
  CHECK(cost(over_heights) == near(2 * std::hypot(10, 1)));
}

TEST_CASE_FIXTURE(Rasters, "depths count downward") {
  const std::string walk = over_heights + "--weight hiking ";
  make({}, {{0, -1, -2, 0, -1, -2}});
  const double downhill = cost(walk);
  make({.crs = "EPSG:32633+5715"}, {{0, 1, 2, 0, 1, 2}});
  CHECK(cost(walk) == downhill);
  check_notes(walk, "depths");
  CHECK(cost(walk + "--heights up") > downhill);
  make({}, {{0, 1, 2, 0, 1, 2}});
  CHECK(cost(walk + "--heights down") == downhill);
}

TEST_CASE_FIXTURE(Rasters, "heights packed into colours are refused until their packing is named") {
  make({.type = GDT_Byte},
       {std::vector(6, 1.0), {134, 135, 136, 134, 135, 136}, std::vector(6, 160.0)});
  refuses(over_heights, "--heights terrain-rgb");
  const Json mapbox = run(over_heights + "--heights terrain-rgb");
  CHECK(mapbox["sources"][0]["at"][2] == 0);
  CHECK(mapbox["cost"].get<double>() == near(2 * std::hypot(10, 25.6)));
  CHECK(run(over_heights + "--heights terrarium")["targets"][0]["at"][2] ==
        256 + 136 + 160.0 / 256 - 32768);
}

TEST_CASE_FIXTURE(Rasters, "an output's coordinate system describes its numbers") {
  make({.crs = "EPSG:32633+8228"}, {{100, 100, 100, 100, 100, 100}});  // Heights in feet.
  for (const char* name : {"out.tif", "out.ply", "out.gpkg", "out.geojson"})
    files.push_back(folder.path(name));
  const auto write = [&](const char* option, std::size_t file) {
    parpath_json("run --ranks 1 " + over_heights + option + " {}", {files[0], files[file]});
    return GDALDatasetUniquePtr(GDALDataset::Open(files[file].c_str()));
  };
  CHECK(write("--distances-out", 1)->GetSpatialRef()->IsVertical() == 0);
  parpath_json("run --ranks 1 " + over_heights + "--distances-out {}", {files[0], files[2]});
  check_says(read_contents(files[2]), "\n500005 99995 100 0 1\n");
  for (const auto& [file, height] : {std::pair{3, 100.0}, {4, 30.48}}) {
    const auto layer = write("--path-out", file);
    CHECK(OGRFeatureUniquePtr(layer->GetLayer(0)->GetNextFeature())
              ->GetGeometryRef()
              ->toLineString()
              ->getZ(0) == near(height, 1e-4));
  }
}

}  // namespace parpath::test
