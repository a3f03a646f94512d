#include "scenarios/input/gis/gdal/gdal.hpp"

namespace parpath::gdal {
namespace {

template <class Number>
std::vector<Number> read_band(GDALRasterBand& band, GDALDataType type,
                              const std::filesystem::path& path) {
  const int columns = band.GetXSize();
  const int rows = band.GetYSize();
  std::vector<Number> values(static_cast<std::size_t>(columns) * rows);
  // A stripe at a time, or GDAL's cache would hold a second copy of the whole.
  int block_columns = 0;
  int block_rows = 0;
  band.GetBlockSize(&block_columns, &block_rows);
  const int stripe = block_rows * std::max(1, 256 / block_rows);
  for (int row = 0; row < rows; row += stripe) {
    const int count = std::min(stripe, rows - row);
    if (band.RasterIO(GF_Read, 0, row, columns, count,
                      &values[static_cast<std::size_t>(row) * columns], columns, count, type, 0,
                      0) != CE_None)
      throw unreadable(path, "damaged or cut short");
    band.FlushCache();
  }
  return values;
}

bool has_item(GDALMajorObject& object, const char* key, const char* value,
              const char* domain = "") {
  const char* found = object.GetMetadataItem(key, domain);
  return found != nullptr && EQUAL(found, value);
}

/// How many of a netCDF file's axes have a unit that begins so. It needs name no coordinate system.
int axes_in(GDALDataset& dataset, std::string_view unit) {
  const char* values = dataset.GetRasterBand(1)->GetMetadataItem("NETCDF_VARNAME");
  int axes = 0;
  for (char** item = dataset.GetMetadata(); item != nullptr && *item != nullptr; ++item) {
    const CPLString entry =
        CPLString(*item).tolower().replaceAll("degrees", "degree").replaceAll("_", "");
    const bool is_of_values =
        values != nullptr && std::string_view(*item).starts_with(std::string(values) + '#');
    axes += !is_of_values && entry.find("#units=" + std::string(unit)) != std::string::npos ? 1 : 0;
  }
  return axes;
}

bool has_axes_in_degrees(GDALDataset& dataset) {
  return axes_in(dataset, "degreee") > 0 && axes_in(dataset, "degreen") > 0;
}

void find_place(GDALDataset& dataset, FirstBand& first) {
  using Placing = FirstBand::Placing;
  const bool has_arrays = dataset.GetMetadata("GEOLOCATION") != nullptr;
  std::array<double, 6> placing{};
  first.wkt = dataset.GetProjectionRef();
  if (dataset.GetGeoTransform(placing.data()) == CE_None) {
    first.placing = Placing::transform;
    if (first.wkt.empty() && !has_arrays && has_axes_in_degrees(dataset)) first.wkt = "EPSG:4326";
    first.has_axes_in_km =
        first.wkt.empty() && axes_in(dataset, "km") + axes_in(dataset, "kilomet") >= 2;
  } else if (const int count = dataset.GetGCPCount(); count > 0) {
    // It fails unless the fit is within a quarter of a cell.
    const bool fits = GDALGCPsToGeoTransform(count, dataset.GetGCPs(), placing.data(), FALSE) != 0;
    first.placing = fits ? Placing::control_points : Placing::irregular;
    first.wkt = dataset.GetGCPProjection();
  } else if (has_arrays || dataset.GetMetadata("RPC") != nullptr || has_axes_in_degrees(dataset)) {
    first.placing = Placing::irregular;
  }
  if (first.placing != Placing::none) first.grid.transform = placing;
}

void read_values(GDALRasterBand& band, const std::filesystem::path& path, FirstBand& first) {
  if (GDALDataTypeIsComplex(band.GetRasterDataType()) != 0)
    throw bad_input("{}: its values are complex numbers", path.string());
  first.values = read_band<double>(band, GDT_Float64, path);
  first.scale = band.GetScale();
  first.offset = band.GetOffset();
  first.unit = band.GetUnitType();
  first.counts_depths = has_item(band, "positive", "down");
  first.has_palette = band.GetColorTable() != nullptr;
  int has_nodata = 0;
  if (const double nodata = band.GetNoDataValue(&has_nodata); has_nodata != 0)
    first.nodata = nodata;

  // Before version 3.7, GDAL gives signed bytes as unsigned ones.
  if (!has_item(band, "PIXELTYPE", "SIGNEDBYTE", "IMAGE_STRUCTURE")) return;
  const auto with_sign = [](double value) { return value > 127 ? value - 256 : value; };
  std::ranges::transform(first.values, first.values.begin(), with_sign);
  if (first.nodata) first.nodata = with_sign(*first.nodata);
}

// GDAL's own mask is only the first that it finds, and ignores an alpha band of most data types.
void read_masks(GDALDataset& dataset, const std::filesystem::path& path, FirstBand& first) {
  const auto hide_by = [&](GDALRasterBand& mask) {
    const auto opacity = read_band<float>(mask, GDT_Float32, path);
    first.is_visible.resize(opacity.size(), 1);
    for (std::size_t cell = 0; cell < opacity.size(); ++cell)
      first.is_visible[cell] &= opacity[cell] > 0 ? 1 : 0;
  };
  GDALRasterBand& band = *dataset.GetRasterBand(1);
  if (const int flags = band.GetMaskFlags();
      flags != GMF_NODATA && (flags & (GMF_ALL_VALID | GMF_ALPHA)) == 0)
    hide_by(*band.GetMaskBand());
  for (int number = 2; number <= dataset.GetRasterCount(); ++number) {
    if (dataset.GetRasterBand(number)->GetColorInterpretation() != GCI_AlphaBand) continue;
    hide_by(*dataset.GetRasterBand(number));
    --first.band_count;
  }
}

void read_colours(GDALDataset& dataset, const std::filesystem::path& path, FirstBand& first) {
  if (first.band_count != 3 || dataset.GetRasterBand(1)->GetRasterDataType() != GDT_Byte) return;
  const auto green = read_band<std::uint8_t>(*dataset.GetRasterBand(2), GDT_Byte, path);
  const auto blue = read_band<std::uint8_t>(*dataset.GetRasterBand(3), GDT_Byte, path);
  for (std::size_t cell = 0; cell < green.size(); ++cell)
    first.green_and_blue.push_back(256 * green[cell] + blue[cell]);
}

}  // namespace

std::optional<FirstBand> read_raster(const std::filesystem::path& path,
                                     const std::function<void(const Grid&)>& check_size) {
  const GDALDatasetUniquePtr dataset = open_dataset(path, GDAL_OF_RASTER);
  if (!dataset) return std::nullopt;

  FirstBand first;
  first.files = files_of(*dataset, path);
  first.band_count = dataset->GetRasterCount();
  if (first.band_count == 0)
    throw bad_input("{}: it has no band of its own; take one out with gdal_translate",
                    path.string());
  first.grid = {static_cast<std::uint32_t>(dataset->GetRasterXSize()),
                static_cast<std::uint32_t>(dataset->GetRasterYSize())};
  check_size(first.grid);
  find_place(*dataset, first);
  read_values(*dataset->GetRasterBand(1), path, first);
  read_masks(*dataset, path, first);
  read_colours(*dataset, path, first);
  return first;
}

}  // namespace parpath::gdal
