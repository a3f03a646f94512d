#include "scenarios/input/terrain/heights.hpp"

#include <map>

#include "platforms/text/words.hpp"
#include "scenarios/input/text/line_reader.hpp"

namespace parpath {
namespace {

double metres_per_height_unit(Raster& raster) {
  constexpr double foot = 0.3048;
  constexpr double survey_foot = 1200.0 / 3937;
  const std::map<std::string, double> units{{"m", 1},
                                            {"metre", 1},
                                            {"dm", 0.1},
                                            {"decimetre", 0.1},
                                            {"cm", 0.01},
                                            {"centimetre", 0.01},
                                            {"mm", 0.001},
                                            {"millimetre", 0.001},
                                            {"km", 1000},
                                            {"kilometre", 1000},
                                            {"fathom", 6 * foot},
                                            {"ft", foot},
                                            {"foot", foot},
                                            {"international foot", foot},
                                            {"us survey foot", survey_foot},
                                            {"us foot", survey_foot},
                                            {"us-ft", survey_foot},
                                            {"ftus", survey_foot},
                                            {"foot_us", survey_foot}};
  std::string unit = lower_case(trim(raster.value_unit));
  if (unit.ends_with('s') && !units.contains(unit)) unit.pop_back();
  if (unit.ends_with("meter")) unit.replace(unit.size() - 2, 2, "re");
  if (unit.ends_with("feet")) unit.replace(unit.size() - 3, 2, "oo");
  const auto named = units.find(unit);
  if (named != units.end()) return named->second;
  if (raster.metres_per_value) return *raster.metres_per_value;
  if (const auto metres = raster.frame.metres_per_height_unit()) return *metres;

  const double metres = raster.frame.metres_per_unit();
  if (metres != 1 || !raster.value_unit.empty()) {
    raster.notes.push_back(fmt::format(
        "{} gives its heights {}; one unit is taken to be {:g} m, as on its map",
        raster.path.filename().string(),
        raster.value_unit.empty() ? "no unit" : "in " + quote(raster.value_unit), metres));
  }
  return metres;
}

bool is_grey(const Raster& raster) {
  for (CellId cell = 0; cell < raster.green_and_blue.size(); ++cell) {
    if (raster.has_data(cell) && raster.green_and_blue[cell] != 257 * raster.values[cell])
      return false;
  }
  return true;
}

/// As Mapbox and Mapzen define them, in metres.
void unpack_colours(Heights kind, Raster& raster) {
  if (raster.green_and_blue.empty())
    throw bad_input("--heights {}: {} has not three bands of bytes",
                    heights_names[static_cast<std::size_t>(kind)], raster.path.string());
  for (CellId cell = 0; cell < raster.values.size(); ++cell) {
    const double packed = 65536 * raster.values[cell] + raster.green_and_blue[cell];
    raster.values[cell] = kind == Heights::terrain_rgb ? packed / 10 - 10000 : packed / 256 - 32768;
  }
}

}  // namespace

void make_heights(std::optional<Heights> kind, Raster& raster) {
  if (kind == Heights::terrain_rgb || kind == Heights::terrarium)
    return unpack_colours(*kind, raster);
  const std::string name = raster.path.filename();
  if (!kind && !is_grey(raster)) {
    throw bad_input(
        "{}: it is an RGB picture. If heights are packed into its colours, give --heights "
        "terrain-rgb or "
        "--heights terrarium; --heights up takes the red band",
        raster.path.string());
  }
  if (raster.doubtful_nodata) throw raster.undeclared_nodata();
  raster.note_other_bands();
  if (!kind && raster.has_palette)
    raster.notes.push_back(
        name + " has a table of colours; the numbers of its colours are taken for heights");

  const bool says_depths = raster.counts_depths || raster.frame.counts_depths();
  if (!kind && says_depths)
    raster.notes.push_back(name + " holds depths, which count downward (--heights decides)");
  const double metres =
      metres_per_height_unit(raster) * ((kind ? kind == Heights::down : says_depths) ? -1 : 1);
  for (double& height : raster.values) height *= metres;
}

}  // namespace parpath
