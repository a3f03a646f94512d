#include "scenarios/input/gis/gdal/gdal.hpp"

namespace parpath::gdal {
namespace {

/// Has a driver write a file in memory, so that the caller can put it on the disk whole.
std::string encode(const char* driver, const Grid& grid, int band_count,
                   const std::vector<const char*>& options,
                   const std::function<bool(GDALDataset&)>& fill) {
  const char* name = std::string_view(driver) == "GPKG" ? "/vsimem/output.gpkg" : "/vsimem/output";
  CPLErrorReset();
  GDALDatasetUniquePtr dataset(GetGDALDriverManager()->GetDriverByName(driver)->Create(
      name, static_cast<int>(grid.columns), static_cast<int>(grid.rows), band_count,
      band_count > 0 ? GDT_Float64 : GDT_Unknown, options.data()));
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

}  // namespace

std::string encode_geotiff(const Grid& grid, const std::string& wkt,
                           std::span<const NamedBand> bands) {
  const std::vector<const char*> options{"COMPRESS=DEFLATE", "PREDICTOR=3", "INTERLEAVE=BAND",
                                         "BIGTIFF=IF_SAFER", nullptr};
  return encode("GTiff", grid, static_cast<int>(bands.size()), options, [&](GDALDataset& dataset) {
    std::array<double, 6> placing = grid.transform;
    dataset.SetGeoTransform(placing.data());
    dataset.SetProjection(wkt.c_str());
    const int columns = dataset.GetRasterXSize();
    const int rows = dataset.GetRasterYSize();
    for (int i = 0; i < std::ssize(bands); ++i) {
      GDALRasterBand& band = *dataset.GetRasterBand(i + 1);
      band.SetDescription(bands[i].name.c_str());
      band.SetNoDataValue(not_a_number);
      auto* values = const_cast<double*>(bands[i].values.data());  // One call reads and writes.
      if (band.RasterIO(GF_Write, 0, 0, columns, rows, values, columns, rows, GDT_Float64, 0, 0) !=
          CE_None)
        return false;
    }
    return true;
  });
}

std::string encode_paths(const char* driver, const std::string& wkt, std::span<const MapPath> paths,
                         bool with_heights) {
  return encode(driver, {}, 0, {nullptr}, [&](GDALDataset& dataset) {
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
    return std::ranges::all_of(
        paths, [&](const MapPath& path) { return add_path(*layer, path, with_heights); });
  });
}

}  // namespace parpath::gdal
