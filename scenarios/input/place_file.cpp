#include "scenarios/input/place_file.hpp"

#include "platforms/text/words.hpp"
#include "scenarios/input/gis/map_frame.hpp"
#include "scenarios/input/text/comment.hpp"
#include "scenarios/input/text/file_name.hpp"
#include "scenarios/input/text/table_reader.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {
namespace {

using Names = TableReader::Names;

const Names site_name_columns{"name", "site", "label", "title", "id", "place"};

/// The first of `wanted` that is there.
std::optional<std::size_t> first_column(const Names& header, const Names& wanted) {
  for (const std::string& name : wanted) {
    if (const auto found = std::ranges::find(header, name, lower_case); found != header.end())
      return found - header.begin();
  }
  return std::nullopt;
}

/// The columns that say where a place is, and the word that goes before them on a command line.
struct PlaceColumns {
  static std::optional<PlaceColumns> find(const TableReader& table) {
    const Names& header = table.header();
    if (const auto node = first_column(header, {"node"})) return PlaceColumns{"", *node, {}};
    const std::array<std::tuple<const char*, Names, Names>, 3> pairs{
        {{"", {"x", "easting"}, {"y", "northing"}},
         {"lonlat:", {"lon", "longitude", "lng", "long"}, {"lat", "latitude"}},
         {"cell:", {"row"}, {"col", "column"}}}};
    for (const auto& [prefix, firsts, seconds] : pairs) {
      const auto one = first_column(header, firsts);
      const auto other = first_column(header, seconds);
      if (one && other) return PlaceColumns{prefix, *one, other};
    }
    const auto other = first_column(header, {"vertex", "cell", "place"});
    return other ? std::optional(PlaceColumns{"", *other, {}}) : std::nullopt;
  }

  std::string text_in(TableReader& table) const {
    if (!second) return std::string(table.field(first));
    const double one = table.number(first, "a coordinate");
    return fmt::format("{}{},{}", prefix, one, table.number(*second, "a coordinate"));
  }

  std::string prefix;
  std::size_t first;
  std::optional<std::size_t> second;
};

/// One place on each line, perhaps under a heading. Empty if the first line has several fields.
std::optional<std::vector<Place>> places_in_list(std::string_view text,
                                                 const std::filesystem::path& path) {
  const Names headings{"node", "vertex", "cell", "place", "name", "id"};
  std::vector<Place> places;
  bool is_first = true;
  for (LineReader lines(text, path); lines.next_line();) {
    const std::string line(trim(lines.rest_of_line()));
    if (is_comment(line)) continue;
    const bool has_prefix = line.starts_with("cell:") || line.starts_with("lonlat:");
    if (is_first && !has_prefix && line.find_first_of(",;\t| \"") != std::string::npos)
      return std::nullopt;
    if (!std::exchange(is_first, false) || !first_column({line}, headings))
      places.push_back(Place::listed(lines.place(), line, ""));
  }
  return places;
}

std::vector<Place> places_in_table(const std::filesystem::path& path,
                                   std::vector<std::string>& notes) {
  const std::string text = as_utf8(read_contents(path), path);
  if (auto listed = places_in_list(text, path)) return std::move(*listed);
  TableReader table(
      text, path, {{"node", "vertex", "cell", "place", "x", "easting", "lat", "latitude", "row"}});
  const auto columns = PlaceColumns::find(table);
  if (!columns)
    throw bad_input(
        "{}: expected a header with the column node, or with x and y, lon and lat, or row and col",
        path.string());
  const auto name = first_column(table.header(), site_name_columns);
  if (!columns->second && first_column(table.header(), {"x", "easting", "lat", "latitude"}))
    notes.push_back(
        fmt::format("the places of {} are taken from its column {}, and not from its coordinates",
                    path.filename().string(), table.header()[columns->first]));
  std::vector<Place> places;
  while (table.next_row()) {
    const std::string where = columns->text_in(table);
    if (where.empty()) throw table.lines().fault("the row names no place");
    places.push_back(Place::listed(table.lines().place(), where, name ? table.field(*name) : ""));
  }
  table.conclude(notes);
  return places;
}

std::vector<Place> places_in_layer(const std::filesystem::path& path) {
  const auto layer = gis().read_points(path);
  if (!layer)
    throw bad_input("{}: not a table, nor a layer of points that GDAL reads", path.string());
  if (layer->other_features > 0)
    throw bad_input("{}: its layer {} has {} with no point", path.string(), layer->name,
                    counted(layer->other_features, "feature"));
  const auto system = layer->wkt.empty() ? std::nullopt : gis().describe(layer->wkt);
  const bool is_on_globe = system && (system->ellipsoid || !system->geographic_wkt.empty());
  const std::string degrees = MapFrame("EPSG:4326", "PROJ").wkt();
  const auto name = first_column(layer->field_names, site_name_columns);
  std::vector<Place> places;
  for (const Feature& feature : layer->features) {
    const std::string origin = fmt::format("{}: feature {}", path.string(), feature.id);
    if (feature.parts.size() > 1)
      throw bad_input("{}: it has {} points, and a place is one", origin, feature.parts.size());
    std::vector<Point> at = feature.parts[0];
    if (is_on_globe) gis().transform(system->horizontal_wkt, degrees, at);
    if (!std::isfinite(at[0].x + at[0].y))
      throw bad_input("{}: it is off the map of its own coordinate system", origin);
    places.push_back(Place::listed(
        origin, fmt::format("{}{},{}", is_on_globe ? "lonlat:" : "", at[0].x, at[0].y),
        name ? feature.fields[*name] : ""));
  }
  return places;
}

std::vector<Place> places_in(const std::filesystem::path& path, std::vector<std::string>& notes) {
  std::vector<Place> places =
      is_for_gdal(path) ? places_in_layer(path) : places_in_table(path, notes);
  if (places.empty())
    throw bad_input("{}: the file lists no place{}", path.string(),
                    notes.empty() ? "" : "; " + notes.back());
  return places;
}

}  // namespace

void read_place_files(Places& places) {
  if (std::exchange(places.has_read_files, true)) return;
  if (!places.source_file.empty()) {
    for (Place& place : places_in(places.source_file, places.notes)) {
      place.is_source = true;
      places.sources.push_back(std::move(place));
    }
  }
  if (!places.target_file.empty())
    std::ranges::move(places_in(places.target_file, places.notes),
                      std::back_inserter(places.targets));
}

std::vector<std::filesystem::path> place_files(const Places& places) {
  std::vector<std::filesystem::path> files;
  for (const std::filesystem::path& file : {places.source_file, places.target_file}) {
    if (file.empty()) continue;
    if (!exists(file) || !is_for_gdal(file)) {
      files.push_back(file);
    } else {
      std::ranges::copy(gis().files_of(file), std::back_inserter(files));
    }
  }
  return files;
}

}  // namespace parpath
