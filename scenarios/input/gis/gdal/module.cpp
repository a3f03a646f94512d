#include "scenarios/input/gis/gdal/gdal.hpp"

namespace parpath {
namespace {

class Gdal final : public Gis {
 public:
  Gdal() {
    CPLSetErrorHandler(CPLQuietErrorHandler);
    // Or GDAL would leave an index file beside a gzipped input.
    CPLSetConfigOption("CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO");
    OSRSetPROJEnableNetwork(FALSE);
    GDALAllRegister();
  }

  std::optional<CoordinateSystem> describe(const std::string& definition) const override {
    return gdal::describe(definition);
  }

  void transform(const std::string& from_wkt, const std::string& to_wkt,
                 std::span<Point> points) const override {
    gdal::transform(from_wkt, to_wkt, points);
  }

  std::optional<FirstBand> read_raster(
      const std::filesystem::path& path,
      const std::function<void(const Grid&)>& check_size) const override {
    std::optional<FirstBand> band;
    gdal::offline([&] { band = gdal::read_raster(path, check_size); });
    return band;
  }

  std::optional<Layer> read_lines(const std::filesystem::path& path,
                                  const std::string& layer) const override {
    std::optional<Layer> lines;
    gdal::offline([&] { lines = gdal::read_lines(path, layer); });
    return lines;
  }

  std::optional<Layer> read_points(const std::filesystem::path& path) const override {
    std::optional<Layer> points;
    gdal::offline([&] { points = gdal::read_points(path); });
    return points;
  }

  std::vector<std::string> files_of(const std::filesystem::path& path) const override {
    std::vector<std::string> files;
    gdal::offline([&] {
      if (const auto dataset = gdal::open_dataset(path, GDAL_OF_RASTER | GDAL_OF_VECTOR))
        files = gdal::files_of(*dataset, path);
    });
    return files;
  }

  std::optional<std::string> write_geotiff(const std::filesystem::path& path, const Grid& grid,
                                           const std::string& wkt,
                                           std::span<const NamedBand> bands) const override {
    return gdal::write_geotiff(path, grid, wkt, bands);
  }

  std::string encode_paths(const char* driver, const std::string& wkt,
                           std::span<const MapPath> paths, bool with_heights) const override {
    return gdal::encode_paths(driver, wkt, paths, with_heights);
  }
};

}  // namespace
}  // namespace parpath

extern "C" const parpath::Gis* parpath_gdal() {
  static const parpath::Gdal gdal;
  return &gdal;
}
