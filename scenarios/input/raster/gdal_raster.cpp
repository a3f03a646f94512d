#include <gdal_priv.h>

#include <limits>

#include "algorithms/support/errors.hpp"
#include "scenarios/input/raster/readers.hpp"

namespace parpath {
namespace {

GDALDatasetUniquePtr open_dataset(const std::filesystem::path& path) {
  GDALAllRegister();
  const std::string plain = absolute(path);
  std::string complaint;
  for (const std::string& name : {plain, "/vsigzip/" + plain}) {
    CPLErrorReset();
    GDALDatasetUniquePtr dataset(GDALDataset::Open(name.c_str(), GDAL_OF_RASTER));
    if (dataset) return dataset;
    if (complaint.empty() && name == plain) complaint = CPLGetLastErrorMsg();
  }
  if (complaint.empty() && plain.find(".hgt") != std::string::npos) {
    complaint =
        "an SRTM tile must be whole, and keep a name such as N42E001.hgt, which says where it lies";
  }
  throw bad_input("{}: neither a mesh (PLY, OBJ, OFF, STL) nor a raster that GDAL reads{}{}",
                  path.string(), complaint.empty() ? "" : ": ", complaint);
}

void read_band(GDALRasterBand& band, GDALDataType type, void* into, const Raster& raster) {
  CPLErrorReset();
  if (band.RasterIO(GF_Read, 0, 0, band.GetXSize(), band.GetYSize(), into, band.GetXSize(),
                    band.GetYSize(), type, 0, 0) != CE_None) {
    throw bad_input("{}: damaged or cut short: {}", raster.path.string(), CPLGetLastErrorMsg());
  }
}

void read_values(GDALRasterBand& band, Raster& raster) {
  raster.allocate(band.GetXSize(), band.GetYSize());
  read_band(band, GDT_Float64, raster.values.data(), raster);

  // The mask stands for a nodata value, an alpha band or a mask file alike.
  std::vector<std::uint8_t> valid(raster.values.size());
  read_band(*band.GetMaskBand(), GDT_Byte, valid.data(), raster);
  const double scale = band.GetScale();
  const double offset = band.GetOffset();
  for (std::size_t cell = 0; cell < valid.size(); ++cell) {
    double& value = raster.values[cell];
    value = valid[cell] != 0 ? value * scale + offset : std::numeric_limits<double>::quiet_NaN();
  }
  raster.value_unit = band.GetUnitType();
}

}  // namespace

Raster read_with_gdal(const std::filesystem::path& path) {
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  // Or GDAL would leave an index file beside a gzipped input.
  const CPLConfigOptionSetter tidy("CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO", false);
  const GDALDatasetUniquePtr dataset = open_dataset(path);
  const int bands = dataset->GetRasterCount();
  if (bands == 0) {
    throw bad_input("{}: it has no band of its own; take one out with gdal_translate",
                    path.string());
  }

  Raster raster;
  raster.path = path;
  const std::string name = path.filename();
  if (bands > 1)
    raster.notes.push_back(fmt::format("{} has {} bands; the first is used", name, bands));
  read_values(*dataset->GetRasterBand(1), raster);

  if (std::array<double, 6> transform{}; dataset->GetGeoTransform(transform.data()) == CE_None) {
    raster.transform = transform;
  } else {
    raster.notes.push_back(name + " does not say where it lies; its cells are taken to be 1 wide");
  }
  if (const std::string wkt = dataset->GetProjectionRef(); !wkt.empty()) {
    raster.frame = MapFrame(wkt, path);
  }
  return raster;
}

}  // namespace parpath
