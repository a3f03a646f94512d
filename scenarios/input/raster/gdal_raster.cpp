#include "algorithms/support/errors.hpp"
#include "scenarios/input/raster/readers.hpp"
#include "scenarios/input/raster/sidecars.hpp"
#include "scenarios/input/text/file_name.hpp"

namespace parpath {
namespace {

void take_place(const FirstBand& band, Raster& raster) {
  const std::string name = raster.path.filename();
  if (band.placing == FirstBand::Placing::irregular) {
    throw bad_input(
        "{}: it is placed by control points or by arrays of coordinates, and is no even grid on "
        "the "
        "map; make it one with gdalwarp",
        raster.path.string());
  }
  if (band.placing == FirstBand::Placing::control_points)
    raster.notes.push_back(name + " is placed by its control points, which fit an even grid");
  if (band.placing == FirstBand::Placing::none)
    raster.notes.push_back(name + " does not say where it lies; its cells are taken to be 1 wide");
  raster.transform = band.grid.transform;
  if (band.has_axes_in_km) {
    for (double& term : raster.transform) term *= 1000;
    raster.notes.push_back(name + " has its axes in km; places and results are in metres");
  }
  if (!band.wkt.empty()) raster.frame = MapFrame(band.wkt, raster.path);
}

void take_values(FirstBand& band, Raster& raster) {
  raster.values = std::move(band.values);
  raster.green_and_blue = std::move(band.green_and_blue);
  for (CellId cell = 0; cell < raster.values.size(); ++cell) {
    const double value = raster.values[cell];
    // A colour is nodata only if all three of its parts are.
    const bool is_marked =
        band.nodata && is_nodata(value, *band.nodata) &&
        (raster.green_and_blue.empty() || raster.green_and_blue[cell] == 257 * value);
    raster.set_value(cell, value,
                     is_marked || (!band.is_visible.empty() && band.is_visible[cell] == 0));
  }
  raster.scale = band.scale;
  raster.offset = band.offset;
  raster.value_unit = band.unit;
  raster.counts_depths = band.counts_depths;
  raster.has_palette = band.has_palette;
  raster.band_count = band.band_count;
}

}  // namespace

Raster read_with_gdal(const std::filesystem::path& path) {
  Raster raster;
  raster.path = path;
  auto band =
      gis().read_raster(path, [&](const Grid& grid) { raster.set_size(grid.columns, grid.rows); });
  if (!band) {
    const bool is_srtm = path.string().find(".hgt") != std::string::npos;
    throw bad_input(
        "{}: neither a mesh (PLY, OBJ, OFF, STL) nor a raster that GDAL reads{}", path.string(),
        is_srtm ? "; an SRTM tile must be whole, and keep a name such as N42E001.hgt" : "");
  }
  take_place(*band, raster);
  take_values(*band, raster);
  for (const std::filesystem::path file : band->files) {
    if (raster.value_unit.empty() &&
        (plain_extension(file) == ".prj" || file.filename() == "prj.adf"))
      read_height_unit(file, raster);
  }
  return raster;
}

}  // namespace parpath
