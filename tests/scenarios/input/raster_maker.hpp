#pragma once

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include "tests/scenarios/input/queries.hpp"

namespace parpath::test {

/// Writes small GeoTIFFs for queries.
struct Rasters : Queries {
  struct Plan {
    GDALDataType type = GDT_Float32;
    int columns = 3;
    const char* crs = "EPSG:32633";
    std::array<double, 6> transform{500000, 10, 0, 100000, 0, -10};
    const char* option = nullptr;
  };

  /// It becomes the first "{}" of later queries, once the result has gone out of scope.
  GDALDatasetUniquePtr make(Plan plan, std::vector<std::vector<double>> bands) {
    GDALAllRegister();
    files = {folder.path(fmt::format("made{}.tif", ++count))};
    const int rows = static_cast<int>(bands[0].size()) / plan.columns;
    const std::array<const char*, 2> options{plan.option};
    GDALDatasetUniquePtr raster(GetGDALDriverManager()->GetDriverByName("GTiff")->Create(
        files[0].c_str(), plan.columns, rows, static_cast<int>(bands.size()), plan.type,
        options.data()));
    if (plan.crs != nullptr) {
      raster->SetSpatialRef(system_named(plan.crs).get());
      raster->SetGeoTransform(plan.transform.data());
    }
    for (int i = 0; i < std::ssize(bands); ++i)
      REQUIRE(raster->GetRasterBand(i + 1)->RasterIO(GF_Write, 0, 0, plan.columns, rows,
                                                     bands[i].data(), plan.columns, rows,
                                                     GDT_Float64, 0, 0) == CE_None);
    return raster;
  }

  static std::unique_ptr<OGRSpatialReference> system_named(const char* name) {
    auto system = std::make_unique<OGRSpatialReference>();
    system->SetFromUserInput(name);
    return system;
  }

  int count = 0;
};

}  // namespace parpath::test
