// The parts of the module. gis.hpp says what each does.
#pragma once

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include "algorithms/support/errors.hpp"
#include "scenarios/input/gis/gis.hpp"

namespace parpath::gdal {

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

OGRSpatialReference system_of(const std::string& wkt);
std::string wkt_of(const OGRSpatialReference* system);
std::optional<CoordinateSystem> describe(const std::string& definition);
void transform(const std::string& from_wkt, const std::string& to_wkt, std::span<Point> points);

/// Does `work` on a thread that cannot open a socket.
void offline(const std::function<void()>& work);

/// Null if GDAL does not know the format. `kind` is GDAL_OF_RASTER, GDAL_OF_VECTOR or both.
GDALDatasetUniquePtr open_dataset(const std::filesystem::path& path, unsigned kind,
                                  const char* const* options = nullptr);

/// For the error that GDAL last reported.
Error unreadable(const std::filesystem::path& path, std::string_view what);

/// Refuses a source that is on the network.
std::vector<std::string> files_of(GDALDataset& dataset, const std::filesystem::path& path);

std::optional<FirstBand> read_raster(const std::filesystem::path& path,
                                     const std::function<void(const Grid&)>& check_size);
std::optional<Layer> read_lines(const std::filesystem::path& path, const std::string& layer);
std::optional<Layer> read_points(const std::filesystem::path& path);

std::optional<std::string> write_geotiff(const std::filesystem::path& path, const Grid& grid,
                                         const std::string& wkt, std::span<const NamedBand> bands);
std::string encode_paths(const char* driver, const std::string& wkt, std::span<const MapPath> paths,
                         bool with_heights);

}  // namespace parpath::gdal
