#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <limits>

#include "algorithms/support/errors.hpp"
#include "scenarios/input/gis/gis.hpp"

namespace parpath {
namespace {

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

OGRSpatialReference system_of(const std::string& wkt) {
  OGRSpatialReference system(wkt.empty() ? nullptr : wkt.c_str());
  system.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  return system;
}

bool import_definition(OGRSpatialReference& system, const std::string& definition) {
  const std::array<const char*, 3> offline{"ALLOW_NETWORK_ACCESS=NO", "ALLOW_FILE_ACCESS=NO"};
  if (system.SetFromUserInput(definition.c_str(), offline.data()) == OGRERR_NONE) return true;
  CPLStringList lines(CSLTokenizeString2(definition.c_str(), "\r\n", 0));
  return system.importFromESRI(lines.List()) == OGRERR_NONE;
}

template <class Value>
std::vector<Value> read_band(GDALRasterBand& band, GDALDataType type,
                             const std::filesystem::path& path) {
  const int columns = band.GetXSize();
  const int rows = band.GetYSize();
  std::vector<Value> values(static_cast<std::size_t>(columns) * rows);
  if (band.RasterIO(GF_Read, 0, 0, columns, rows, values.data(), columns, rows, type, 0, 0) !=
      CE_None) {
    throw bad_input("{}: damaged or cut short: {}", path.string(), CPLGetLastErrorMsg());
  }
  return values;
}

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

class Gdal final : public Gis {
 public:
  Gdal() {
    CPLSetErrorHandler(CPLQuietErrorHandler);
    // Or GDAL would leave an index file beside a gzipped input.
    CPLSetConfigOption("CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO");
    GDALAllRegister();
  }

  std::optional<CoordinateSystem> describe(const std::string& definition) const override {
    OGRSpatialReference system;
    if (!import_definition(system, definition) || system.IsEmpty() || system.IsGeocentric() != 0)
      return std::nullopt;

    CoordinateSystem facts;
    char* text = nullptr;
    const std::array<const char*, 2> modern{"FORMAT=WKT2_2018"};
    system.exportToWkt(&text, modern.data());
    facts.wkt = text;
    CPLFree(text);
    facts.name = system.GetName() == nullptr ? "unnamed" : system.GetName();
    if (system.IsVertical() != 0)
      facts.metres_per_height_unit = system.GetTargetLinearUnits("VERT_CS");
    if (system.IsGeographic() != 0) {
      facts.ellipsoid = {system.GetSemiMajor(), system.GetSquaredEccentricity(),
                         system.GetAngularUnits()};
    } else {
      facts.metres_per_unit = system.GetLinearUnits();
    }
    return facts;
  }

  void transform(const std::string& from_wkt, const std::string& to_wkt,
                 std::span<Point> points) const override {
    const OGRSpatialReference from = system_of(from_wkt);
    const OGRSpatialReference to = system_of(to_wkt);
    const std::unique_ptr<OGRCoordinateTransformation> change(
        OGRCreateCoordinateTransformation(&from, &to));
    for (Point& point : points) {
      if (!change || change->Transform(1, &point.x, &point.y) == 0)
        point.x = point.y = not_a_number;
    }
  }

  std::optional<FirstBand> read_raster(
      const std::filesystem::path& path,
      const std::function<void(const Grid&)>& check_size) const override {
    const std::string name = absolute(path);
    CPLErrorReset();
    GDALDatasetUniquePtr dataset(GDALDataset::Open(name.c_str(), GDAL_OF_RASTER));
    if (!dataset && CPLGetLastErrorType() == CE_Failure)
      throw bad_input("{}: damaged: {}", path.string(), CPLGetLastErrorMsg());
    if (!dataset) dataset.reset(GDALDataset::Open(("/vsigzip/" + name).c_str(), GDAL_OF_RASTER));
    if (!dataset) return std::nullopt;

    FirstBand first;
    first.band_count = dataset->GetRasterCount();
    if (first.band_count == 0)
      throw bad_input("{}: it has no band of its own; take one out with gdal_translate",
                      path.string());
    first.grid = {static_cast<std::uint32_t>(dataset->GetRasterXSize()),
                  static_cast<std::uint32_t>(dataset->GetRasterYSize())};
    check_size(first.grid);
    std::array<double, 6> placing{};
    first.is_placed = dataset->GetGeoTransform(placing.data()) == CE_None;
    if (first.is_placed) first.grid.transform = placing;
    first.wkt = dataset->GetProjectionRef();

    GDALRasterBand& band = *dataset->GetRasterBand(1);
    first.unit = band.GetUnitType();
    first.values = read_band<double>(band, GDT_Float64, path);
    const double scale = band.GetScale();
    const double offset = band.GetOffset();
    for (double& value : first.values) value = value * scale + offset;
    // The mask stands for a nodata value, an alpha band or a mask file alike.
    first.is_valid = read_band<std::uint8_t>(*band.GetMaskBand(), GDT_Byte, path);
    return first;
  }

  std::string encode_geotiff(const Grid& grid, const std::string& wkt,
                             std::span<const NamedBand> bands) const override {
    const std::vector<const char*> options{"COMPRESS=DEFLATE", "PREDICTOR=3", "INTERLEAVE=BAND",
                                           "BIGTIFF=IF_SAFER", nullptr};
    return encode(
        "GTiff", grid, static_cast<int>(bands.size()), options, [&](GDALDataset& dataset) {
          std::array<double, 6> placing = grid.transform;
          dataset.SetGeoTransform(placing.data());
          dataset.SetProjection(wkt.c_str());
          const int columns = dataset.GetRasterXSize();
          const int rows = dataset.GetRasterYSize();
          for (int i = 0; i < std::ssize(bands); ++i) {
            GDALRasterBand& band = *dataset.GetRasterBand(i + 1);
            band.SetDescription(bands[i].name.c_str());
            band.SetNoDataValue(not_a_number);
            auto* values =
                const_cast<double*>(bands[i].values.data());  // One call reads and writes.
            if (band.RasterIO(GF_Write, 0, 0, columns, rows, values, columns, rows, GDT_Float64, 0,
                              0) != CE_None)
              return false;
          }
          return true;
        });
  }

  std::string encode_paths(const char* driver, const std::string& wkt,
                           std::span<const MapPath> paths, bool with_heights) const override {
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
      // Heights come in metres, and the system may have another unit for them.
      const double unit = system.IsVertical() != 0 ? system.GetTargetLinearUnits("VERT_CS") : 1;
      return std::ranges::all_of(paths, [&](MapPath path) {
        for (Point& point : path.points) point.z /= unit;
        return add_path(*layer, path, with_heights);
      });
    });
  }
};

}  // namespace
}  // namespace parpath

extern "C" const parpath::Gis* parpath_gdal() {
  static const parpath::Gdal gdal;
  return &gdal;
}
