#include "scenarios/input/gis/gdal/gdal.hpp"

namespace parpath::gdal {
namespace {

/// Has a driver write a file in memory, so that the caller can put it on the disk whole.
std::string encode(const char* driver, const std::function<bool(GDALDataset&)>& fill) {
  const char* name = std::string_view(driver) == "GPKG" ? "/vsimem/output.gpkg" : "/vsimem/output";
  CPLErrorReset();
  GDALDatasetUniquePtr dataset(
      GetGDALDriverManager()->GetDriverByName(driver)->Create(name, 0, 0, 0, GDT_Unknown, nullptr));
  const bool filled = dataset && fill(*dataset);
  dataset.reset();
  vsi_l_offset size = 0;
  const std::unique_ptr<GByte, void (*)(void*)> bytes(VSIGetMemFileBuffer(name, &size, TRUE),
                                                      VSIFree);
  if (!filled || !bytes) throw run_failed("GDAL cannot write {}: {}", driver, CPLGetLastErrorMsg());
  return {reinterpret_cast<const char*>(bytes.get()), size};
}

bool add_path(OGRLayer& layer, const MapPath& path, bool with_heights) {
  OGRLineString line;
  for (const Point& point : path.points) line.addPoint(point.x, point.y, point.z);
  if (path.points.size() == 1) line.addSubLineString(&line, 0, 0);  // A line needs two points.
  if (!with_heights) line.flattenTo2D();
  OGRFeature feature(layer.GetLayerDefn());
  feature.SetField("source", path.source.c_str());
  feature.SetField("target", path.target.c_str());
  feature.SetField("cost", path.cost);
  feature.SetGeometry(&line);
  return layer.CreateFeature(&feature) == OGRERR_NONE;
}

/// Strip by strip, past GDAL's cache, which would hold a copy of the whole.
bool write_band(const NamedBand& values, GDALRasterBand& band) {
  int columns = 0;
  int strip_rows = 0;
  band.GetBlockSize(&columns, &strip_rows);
  std::vector<double> strip(static_cast<std::size_t>(columns) * strip_rows);
  for (int first = 0; first < band.GetYSize(); first += strip_rows) {
    for (int row = first; row < std::min(first + strip_rows, band.GetYSize()); ++row)
      values.fill_row(
          row, std::span(strip).subspan(static_cast<std::size_t>(row - first) * columns, columns));
    if (band.WriteBlock(0, first / strip_rows, strip.data()) != CE_None) return false;
  }
  return true;
}

}  // namespace

std::optional<std::string> write_geotiff(const std::filesystem::path& path, const Grid& grid,
                                         const std::string& wkt, std::span<const NamedBand> bands) {
  constexpr std::uint32_t strip_cells = 1 << 15;
  // Not compressed: deflating such doubles takes longer than finding them.
  CPLStringList options(CSLTokenizeString("INTERLEAVE=BAND BIGTIFF=IF_SAFER"));
  options.SetNameValue(
      "BLOCKYSIZE", std::to_string(std::clamp(strip_cells / grid.columns, 1U, grid.rows)).c_str());
  const CPLConfigOptionSetter no_sidecar("GDAL_PAM_ENABLED", "NO", false);
  CPLErrorReset();
  GDALDatasetUniquePtr dataset(GetGDALDriverManager()->GetDriverByName("GTiff")->Create(
      absolute(path).c_str(), static_cast<int>(grid.columns), static_cast<int>(grid.rows),
      static_cast<int>(bands.size()), GDT_Float64, options.List()));
  if (!dataset) return CPLGetLastErrorMsg();
  std::array<double, 6> placing = grid.transform;
  dataset->SetGeoTransform(placing.data());
  dataset->SetProjection(wkt.c_str());
  for (int i = 0; i < std::ssize(bands); ++i) {
    dataset->GetRasterBand(i + 1)->SetDescription(bands[i].name.c_str());
    dataset->GetRasterBand(i + 1)->SetNoDataValue(not_a_number);
  }
  CPLErrorReset();
  bool is_whole = true;
  for (int i = 0; is_whole && i < std::ssize(bands); ++i)
    is_whole = write_band(bands[i], *dataset->GetRasterBand(i + 1));
  dataset.reset();
  if (is_whole && CPLGetLastErrorType() != CE_Failure) return std::nullopt;
  return CPLGetLastErrorMsg();
}

std::string encode_paths(const char* driver, const std::string& wkt, std::span<const MapPath> paths,
                         bool with_heights) {
  return encode(driver, [&](GDALDataset& dataset) {
    OGRSpatialReference system = system_of(wkt);
    CPLStringList options;
    // Standard GeoJSON is in degrees on WGS 84, and has no way to name another system.
    if (std::string_view(driver) == "GeoJSON" && !wkt.empty()) options.AddString("RFC7946=YES");
    if (wkt.empty()) system.SetLocalCS("Undefined Cartesian SRS");
    const bool names_system = !wkt.empty() || std::string_view(driver) == "GPKG";
    OGRLayer* layer =
        dataset.CreateLayer("paths", names_system ? &system : nullptr,
                            with_heights ? wkbLineString25D : wkbLineString, options.List());
    if (layer == nullptr) return false;
    for (const auto& [name, type] :
         {std::pair{"source", OFTString}, {"target", OFTString}, {"cost", OFTReal}}) {
      OGRFieldDefn field(name, type);
      layer->CreateField(&field);
    }
    // Or a GeoPackage would commit each path by itself.
    const bool is_one_change = dataset.StartTransaction() == OGRERR_NONE;
    return std::ranges::all_of(
               paths, [&](const MapPath& path) { return add_path(*layer, path, with_heights); }) &&
           (!is_one_change || dataset.CommitTransaction() == OGRERR_NONE);
  });
}

}  // namespace parpath::gdal
