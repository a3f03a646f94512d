#include <fmt/format.h>

#include "scenarios/input/gis/gdal/gdal.hpp"

namespace parpath::gdal {
namespace {

/// The tags that routing needs become fields, whatever this computer's own osmconf.ini says.
const char* openstreetmap_settings() {
  static std::string text =
      "closed_ways_are_polygons=building,landuse\n[lines]\nosm_id=no\nattributes=highway,oneway,"
      "junction\nother_tags=no\n";
  static const bool is_written = [] {
    return VSIFCloseL(VSIFileFromMemBuffer(
               "/vsimem/osmconf.ini", reinterpret_cast<GByte*>(text.data()), text.size(), FALSE)) ==
           0;
  }();
  return is_written ? "CONFIG_FILE=/vsimem/osmconf.ini" : nullptr;
}

bool may_hold_lines(OGRLayer& layer) {
  const OGRwkbGeometryType type = OGR_GT_GetLinear(wkbFlatten(layer.GetGeomType()));
  return type == wkbLineString || type == wkbMultiLineString || type == wkbUnknown ||
         type == wkbGeometryCollection;
}

OGRLayer& choose_layer(GDALDataset& dataset, const std::string& wanted,
                       const std::filesystem::path& path) {
  std::vector<OGRLayer*> layers;
  std::vector<std::string> names;
  for (OGRLayer* layer : dataset.GetLayers()) {
    if (!may_hold_lines(*layer)) continue;
    if (EQUAL(layer->GetName(), wanted.c_str())) return *layer;
    layers.push_back(layer);
    names.emplace_back(layer->GetName());
  }
  if (layers.empty()) throw bad_input("{}: it has no layer of lines", path.string());
  if (wanted.empty() && layers.size() == 1) return *layers[0];
  throw bad_input("{}: its line layers are {}; name one with --layer", path.string(),
                  fmt::join(names, ", "));
}

void add_parts(const OGRGeometry& geometry, Feature& feature) {
  const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
  if (geometry.hasCurveGeometry() != 0) {
    add_parts(*OGRGeometryUniquePtr(geometry.getLinearGeometry()), feature);
  } else if (type == wkbLineString && geometry.IsEmpty() == 0) {
    std::vector<Point>& points = feature.parts.emplace_back();
    for (const OGRPoint& point : *geometry.toLineString())
      points.push_back({point.getX(), point.getY(), 0});
  } else if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection) != 0) {
    for (const OGRGeometry* part : *geometry.toGeometryCollection()) add_parts(*part, feature);
  }
}

void add_points(const OGRGeometry& geometry, Feature& feature) {
  const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
  if (type == wkbPoint && geometry.IsEmpty() == 0) {
    feature.parts.push_back({{geometry.toPoint()->getX(), geometry.toPoint()->getY(), 0}});
  } else if (type == wkbMultiPoint) {
    for (const OGRPoint* point : *geometry.toMultiPoint()) add_points(*point, feature);
  }
}

using AddGeometry = void (*)(const OGRGeometry&, Feature&);

void add_feature(const OGRFeature& read, AddGeometry add_geometry, Layer& lines) {
  Feature feature{read.GetFID(), {}, {}};
  if (const OGRGeometry* geometry = read.GetGeometryRef()) add_geometry(*geometry, feature);
  for (int field = 0; field < read.GetFieldCount(); ++field)
    feature.fields.emplace_back(read.GetFieldAsString(field));
  if (feature.parts.empty()) {
    ++lines.other_features;
  } else {
    lines.features.push_back(std::move(feature));
  }
}

void read_features(OGRLayer& layer, AddGeometry add_geometry, const std::filesystem::path& path,
                   Layer& lines) {
  lines.name = layer.GetName();
  // A GeoPackage must name a system, and so has two that stand for none.
  const OGRSpatialReference* system = layer.GetSpatialRef();
  const bool is_undefined = system != nullptr && system->GetName() != nullptr &&
                            STARTS_WITH_CI(system->GetName(), "Undefined ");
  lines.wkt = wkt_of(is_undefined ? nullptr : system);
  const OGRFeatureDefn& fields = *layer.GetLayerDefn();
  for (int field = 0; field < fields.GetFieldCount(); ++field)
    lines.field_names.emplace_back(fields.GetFieldDefn(field)->GetNameRef());

  CPLErrorReset();
  for (const auto& feature : layer) add_feature(*feature, add_geometry, lines);
  if (CPLGetLastErrorType() == CE_Failure) throw unreadable(path, "damaged or cut short");
}

}  // namespace

std::optional<Layer> read_lines(const std::filesystem::path& path, const std::string& layer_name) {
  GDALDatasetUniquePtr dataset = open_dataset(path, GDAL_OF_VECTOR);
  if (!dataset) return std::nullopt;
  files_of(*dataset, path);

  Layer lines;
  lines.is_openstreetmap = EQUAL(dataset->GetDriverName(), "OSM");
  if (lines.is_openstreetmap) {
    // GDAL's own index needs the nodes in the order of their numbers, which editors do not keep.
    const std::array<const char*, 3> options{"USE_CUSTOM_INDEXING=NO", openstreetmap_settings()};
    dataset = open_dataset(path, GDAL_OF_VECTOR, options.data());
    dataset->ExecuteSQL("SET interest_layers = lines", nullptr, nullptr);
  }
  OGRLayer& layer = choose_layer(
      *dataset, lines.is_openstreetmap && layer_name.empty() ? "lines" : layer_name, path);
  read_features(layer, add_parts, path, lines);
  return lines;
}

std::optional<Layer> read_points(const std::filesystem::path& path) {
  const GDALDatasetUniquePtr dataset = open_dataset(path, GDAL_OF_VECTOR);
  if (!dataset) return std::nullopt;
  files_of(*dataset, path);
  std::optional<Layer> found;
  for (OGRLayer* layer : dataset->GetLayers()) {
    const OGRwkbGeometryType type = wkbFlatten(layer->GetGeomType());
    if (type != wkbPoint && type != wkbMultiPoint && type != wkbUnknown) continue;
    Layer points;
    read_features(*layer, add_points, path, points);
    if (points.features.empty()) continue;
    if (found)
      throw bad_input("{}: both {} and {} are layers of points; take one out with ogr2ogr",
                      path.string(), found->name, points.name);
    found = std::move(points);
  }
  return found;
}

}  // namespace parpath::gdal
