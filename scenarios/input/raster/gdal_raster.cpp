#include "algorithms/support/errors.hpp"
#include "scenarios/input/raster/readers.hpp"

namespace parpath {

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

  raster.transform = band->grid.transform;
  raster.values = std::move(band->values);
  raster.value_unit = band->unit;
  for (CellId cell = 0; cell < raster.values.size(); ++cell)
    raster.set_value(cell, raster.values[cell], band->is_valid[cell] == 0);
  if (!band->wkt.empty()) raster.frame = MapFrame(band->wkt, path);

  const std::string name = path.filename();
  if (band->band_count > 1)
    raster.notes.push_back(
        fmt::format("{} has {} bands; the first is used", name, band->band_count));
  if (!band->is_placed)
    raster.notes.push_back(name + " does not say where it lies; its cells are taken to be 1 wide");
  return raster;
}

}  // namespace parpath
