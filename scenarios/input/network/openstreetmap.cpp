#include "scenarios/input/network/openstreetmap.hpp"

#include <algorithm>

#include "algorithms/support/errors.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {
namespace {

std::size_t field_named(const Layer& layer, std::string_view name) {
  return std::ranges::find(layer.field_names, name) - layer.field_names.begin();
}

/// ogr2ogr packs the tags that get no field into one, as "oneway"=>"yes","lanes"=>"2".
std::size_t field_of_tag(Layer& layer, const std::string& tag) {
  const std::size_t field = field_named(layer, tag);
  if (field < layer.field_names.size()) return field;
  const std::size_t packed = field_named(layer, "other_tags");
  const std::string key = '"' + tag + R"("=>")";
  layer.field_names.push_back(tag);
  for (Feature& way : layer.features) {
    const std::string& tags = way.fields.at(packed);
    const std::size_t at = tags.find(key);
    const std::size_t start = at == std::string::npos ? tags.size() : at + key.size();
    way.fields.push_back(tags.substr(start, tags.find('"', start) - start));
  }
  return field;
}

/// GDAL would read them as if they were still there.
void refuse_deleted_ways(const std::filesystem::path& path) {
  if (read_contents(path, 256).find("<osm") == std::string::npos) return;
  const std::string text = read_contents(path);
  for (const char* mark : {"action='delete'", R"(action="delete")"}) {
    if (const std::size_t at = text.find(mark); at != std::string::npos)
      throw bad_input(
          "{}:{}: an editor has marked this as deleted; purge what is deleted and save again",
          path.string(), 1 + std::ranges::count(std::string_view(text).substr(0, at), '\n'));
  }
}

}  // namespace

void keep_highways(const std::filesystem::path& path, Layer& layer) {
  const std::size_t highway = field_named(layer, "highway");
  if (highway == layer.field_names.size()) return;
  if (layer.is_openstreetmap) refuse_deleted_ways(path);
  if (!layer.is_openstreetmap && field_named(layer, "other_tags") == layer.field_names.size())
    return;
  layer.is_openstreetmap = true;

  std::erase_if(layer.features, [&](const Feature& way) {
    constexpr std::array<std::string_view, 7> unusable{
        "", "proposed", "construction", "abandoned", "razed", "disused", "no"};
    return std::ranges::count(unusable, way.fields.at(highway)) > 0;
  });
  const std::size_t oneway = field_of_tag(layer, "oneway");
  const std::size_t junction = field_of_tag(layer, "junction");
  for (Feature& way : layer.features) {
    std::vector<std::string>& tags = way.fields;
    const bool is_implied = tags[highway] == "motorway" || tags[junction] == "roundabout" ||
                            tags[junction] == "circular";
    if (tags[oneway].empty() && is_implied) tags[oneway] = "yes";
  }
}

}  // namespace parpath
