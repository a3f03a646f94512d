// All that parpath asks of GDAL. Loading GDAL takes longer than reading most networks, so it lives
// in a module that is loaded the first time that it is needed.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "algorithms/graph/geometry.hpp"

namespace parpath {

struct Ellipsoid {
  double semi_major_m;
  double eccentricity_squared;
  double radians_per_unit;
};

struct CoordinateSystem {
  std::string wkt;
  std::string name;
  double metres_per_unit = 1;
  std::optional<double> metres_per_height_unit;
  std::optional<Ellipsoid> ellipsoid;  ///< if its coordinates are angles
};

/// Where a raster's cells lie.
struct Grid {
  std::uint32_t columns = 0;
  std::uint32_t rows = 0;
  /// As GDAL has it: x = [0] + column x [1] + row x [2], y = [3] + column x [4] + row x [5], with
  /// whole numbers at the cells' corners.
  std::array<double, 6> transform{0, 1, 0, 0, 0, -1};
};

struct FirstBand {
  Grid grid;
  bool is_placed = false;  ///< whether the file has a transform
  std::string wkt;
  int band_count = 0;
  std::string unit;
  std::vector<double> values;
  std::vector<std::uint8_t> is_valid;
};

struct NamedBand {
  std::string name;
  std::vector<double> values;  ///< NaN is nodata
};

struct MapPath {
  std::string source;
  std::string target;
  double cost;
  std::vector<Point> points;
};

/// x is always east or longitude, whatever order a system's definition has.
class Gis {
 public:
  virtual ~Gis() = default;

  /// From WKT, a name such as "EPSG:4326", or an old ArcInfo .prj. Empty if it is no map's system.
  virtual std::optional<CoordinateSystem> describe(const std::string& definition) const = 0;

  /// Changes x and y only. A point that cannot be carried over becomes NaN.
  virtual void transform(const std::string& from_wkt, const std::string& to_wkt,
                         std::span<Point> points) const = 0;

  /// `check_size` may refuse the raster before it is read. Empty if GDAL does not know the format.
  virtual std::optional<FirstBand> read_raster(
      const std::filesystem::path& path,
      const std::function<void(const Grid&)>& check_size) const = 0;

  // These give a file's bytes. `wkt` may be empty.
  virtual std::string encode_geotiff(const Grid& grid, const std::string& wkt,
                                     std::span<const NamedBand> bands) const = 0;
  virtual std::string encode_paths(const char* driver, const std::string& wkt,
                                   std::span<const MapPath> paths, bool with_heights) const = 0;
};

const Gis& gis();

}  // namespace parpath
