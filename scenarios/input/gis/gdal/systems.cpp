#include <map>

#include "scenarios/input/gis/gdal/gdal.hpp"

namespace parpath::gdal {
namespace {

bool import_definition(OGRSpatialReference& system, const std::string& definition) {
  const std::array<const char*, 3> offline{"ALLOW_NETWORK_ACCESS=NO", "ALLOW_FILE_ACCESS=NO"};
  if (system.SetFromUserInput(definition.c_str(), offline.data()) == OGRERR_NONE) return true;
  CPLStringList lines(CSLTokenizeString2(definition.c_str(), "\r\n", 0));
  return system.importFromESRI(lines.List()) == OGRERR_NONE;
}

}  // namespace

OGRSpatialReference system_of(const std::string& wkt) {
  OGRSpatialReference system(wkt.empty() ? nullptr : wkt.c_str());
  system.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  return system;
}

std::string wkt_of(const OGRSpatialReference* system) {
  char* text = nullptr;
  const std::array<const char*, 2> modern{"FORMAT=WKT2_2018"};
  if (system != nullptr) system->exportToWkt(&text, modern.data());
  std::string wkt = text == nullptr ? "" : text;
  CPLFree(text);
  return wkt;
}

std::optional<CoordinateSystem> describe(const std::string& definition) {
  OGRSpatialReference system;
  if (!import_definition(system, definition) || system.IsEmpty() || system.IsGeocentric() != 0)
    return std::nullopt;

  CoordinateSystem facts;
  facts.wkt = facts.horizontal_wkt = wkt_of(&system);
  facts.name = system.GetName() == nullptr ? "unnamed" : system.GetName();
  if (system.IsVertical() != 0) {
    facts.metres_per_height_unit = system.GetTargetLinearUnits("VERT_CS");
    facts.counts_depths = facts.wkt.find(",down") != std::string::npos;
    system.StripVertical();
    facts.horizontal_wkt = wkt_of(&system);
  }
  if (system.IsGeographic() != 0) {
    facts.ellipsoid = {system.GetSemiMajor(), system.GetSquaredEccentricity(),
                       system.GetAngularUnits()};
    return facts;
  }
  facts.metres_per_unit = system.GetLinearUnits();
  if (system.IsProjected() != 0)
    facts.geographic_wkt = wkt_of(std::unique_ptr<OGRSpatialReference>(system.CloneGeogCS()).get());
  return facts;
}

void transform(const std::string& from_wkt, const std::string& to_wkt, std::span<Point> points) {
  // Finding one takes far longer than using it, and places come one by one. It is never freed, as
  // PROJ may have gone by then.
  static std::map<std::pair<std::string, std::string>, OGRCoordinateTransformation*> known;
  OGRCoordinateTransformation*& change = known[{from_wkt, to_wkt}];
  if (change == nullptr) {
    const OGRSpatialReference from = system_of(from_wkt);
    const OGRSpatialReference to = system_of(to_wkt);
    change = OGRCreateCoordinateTransformation(&from, &to);
  }
  for (Point& point : points) {
    if (change == nullptr || change->Transform(1, &point.x, &point.y) == 0)
      point.x = point.y = not_a_number;
  }
}

}  // namespace parpath::gdal
