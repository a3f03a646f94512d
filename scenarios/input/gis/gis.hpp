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
  bool counts_depths = false;
  std::string horizontal_wkt;          ///< without its vertical part
  std::string geographic_wkt;          ///< of a projection: the degrees that it maps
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
  enum class Placing { none, transform, control_points, irregular };

  Grid grid;
  Placing placing = Placing::none;
  bool has_axes_in_km = false;
  std::string wkt;
  std::vector<std::string> files;  ///< of the whole raster
  int band_count = 0;              ///< but for an alpha band

  std::vector<double> values;  ///< as they are stored, before the scale and the offset
  double scale = 1;
  double offset = 0;
  std::string unit;
  bool counts_depths = false;
  std::optional<double> nodata;
  std::vector<std::uint8_t> is_visible;  ///< by a mask or an alpha band; empty if there is neither

  bool has_palette = false;
  std::vector<std::uint16_t> green_and_blue;  ///< of a colour picture: 256 x green + blue
};

struct Feature {
  std::int64_t id;
  std::vector<std::vector<Point>> parts;
  std::vector<std::string> fields;
};

struct Layer {
  std::string name;
  std::string wkt;
  bool is_openstreetmap = false;
  std::vector<std::string> field_names;
  std::vector<Feature> features;
  std::uint64_t other_features = 0;  ///< which have another shape
};

struct NamedBand {
  std::string name;
  std::function<void(std::uint32_t row, std::span<double>)> fill_row;  ///< NaN is nodata
};

struct MapPath {
  std::string source;
  std::string target;
  double cost;
  std::vector<Point> points;
};

/// x is always east or longitude, whatever order a system's definition has. Nothing is ever fetched
/// from the network.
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

  /// `layer` may be empty if only one has lines. Empty if GDAL does not know the format.
  virtual std::optional<Layer> read_lines(const std::filesystem::path& path,
                                          const std::string& layer) const = 0;

  /// Likewise for the only layer of points, each of which is a part of its own.
  virtual std::optional<Layer> read_points(const std::filesystem::path& path) const = 0;

  /// Every file that a raster or a layer is read from, the sources of a virtual one included.
  virtual std::vector<std::string> files_of(const std::filesystem::path& path) const = 0;

  /// Gives the cause if it fails. `wkt` may be empty.
  virtual std::optional<std::string> write_geotiff(const std::filesystem::path& path,
                                                   const Grid& grid, const std::string& wkt,
                                                   std::span<const NamedBand> bands) const = 0;

  /// Gives a file's bytes.
  virtual std::string encode_paths(const char* driver, const std::string& wkt,
                                   std::span<const MapPath> paths, bool with_heights) const = 0;
};

const Gis& gis();

}  // namespace parpath
