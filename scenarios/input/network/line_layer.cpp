// Roads as a GIS has them. Every point of a line is a node, and lines join where they share one.
#include <boost/functional/hash.hpp>
#include <boost/pending/disjoint_sets.hpp>
#include <unordered_map>

#include "platforms/text/words.hpp"
#include "scenarios/input/gis/projection_scale.hpp"
#include "scenarios/input/network/edge_builder.hpp"
#include "scenarios/input/network/openstreetmap.hpp"
#include "scenarios/input/network/readers.hpp"
#include "scenarios/support/utf8.hpp"

namespace parpath {
namespace {

/// For each line, its nodes.
std::vector<std::vector<std::uint32_t>> number_points(const Layer& layer,
                                                      const std::filesystem::path& path,
                                                      Network& network) {
  using Spot = std::pair<double, double>;
  std::unordered_map<Spot, std::uint32_t, boost::hash<Spot>> node_at;
  std::vector<std::vector<std::uint32_t>> lines;
  for (const Feature& feature : layer.features) {
    for (const std::vector<Point>& part : feature.parts) {
      std::vector<std::uint32_t>& nodes = lines.emplace_back();
      for (const Point& point : part) {
        if (!(length(point) < 1e30))
          throw bad_input("{}: feature {}: a point is at {}, {}", path.string(), feature.id,
                          point.x, point.y);
        const auto [entry, is_new] =
            node_at.try_emplace({point.x + 0.0, point.y + 0.0}, network.points.size());
        if (is_new) network.points.push_back(point);
        if (nodes.empty() || nodes.back() != entry->second) nodes.push_back(entry->second);
      }
    }
  }
  if (lines.empty())
    throw bad_input("{}: its layer {} has no {}", path.string(), layer.name,
                    layer.is_openstreetmap ? "highway" : "line");
  network.reserve(network.points.size(), 0, path.string());
  return lines;
}

/// In metres, if the layer has a coordinate system.
std::vector<Point> positions_of(const NetworkOptions& options, Network& network) {
  const std::string& crs = options.crs.empty() ? network.crs : options.crs;
  const MapFrame frame = crs.empty() || crs == "none"
                             ? MapFrame()
                             : MapFrame(crs, options.crs.empty() ? options.file.string() : "--crs");
  const Box box = bounding_box(network.points);
  if (!frame.can_hold(box))
    throw bad_input("{}: its coordinates cannot be degrees; give --crs EPSG:N, or --crs none",
                    options.file.string());
  if (frame.is_known() && options.cost_column.empty()) network.cost_unit = "m";
  if (crs.empty())
    network.notes.push_back(
        options.file.filename().string() +
        " names no coordinate system, so lengths are in its own unit (--crs decides)");
  if (needs_unprojecting(options.lengths, frame, box, options.file, network.notes))
    return on_the_ground(frame, network.points);
  std::vector<Point> positions;
  for (const Point& point : network.points) positions.push_back(frame.position(point));
  return positions;
}

void note_pieces(const std::filesystem::path& path, Network& network) {
  boost::disjoint_sets_with_storage<> joined(network.node_count);
  for (const Arc& arc : network.arcs) joined.union_set(arc.tail, arc.head);
  std::uint64_t pieces = 0;
  for (std::uint32_t node = 0; node < network.node_count; ++node)
    pieces += joined.find_set(node) == node ? 1 : 0;
  if (pieces == 1) return;
  network.notes.push_back(
      fmt::format("{} falls into {}: lines join only where they have the very same point",
                  path.filename().string(), counted(pieces, "piece")));
}

void add_feature(const Feature& feature, std::span<const std::vector<std::uint32_t>> lines,
                 std::span<const Point> positions, const std::filesystem::path& path,
                 EdgeBuilder& edges) {
  std::vector<EdgeBuilder::Piece> steps;
  double whole = 0;
  for (const std::vector<std::uint32_t>& nodes : lines) {
    for (std::size_t i = 1; i < nodes.size(); ++i) {
      steps.push_back(
          {nodes[i - 1], nodes[i], 1, length(positions[nodes[i]] - positions[nodes[i - 1]])});
      whole += steps.back().cost;
    }
  }
  ListedFields fields(feature.fields,
                      [&] { return fmt::format("{}: feature {}", path.string(), feature.id); });
  if (!is_cost(whole)) throw fields.fault("it is off the map");
  for (EdgeBuilder::Piece& step : steps) {
    step.share = whole > 0 ? step.cost / whole : 1;
    edges.add(step, fields, Way::both);
  }
}

}  // namespace

Network read_line_layer(const NetworkOptions& options) {
  auto layer = gis().read_lines(options.file, options.layer);
  if (!layer)
    throw bad_input("{}: not text, nor a layer of lines that GDAL reads", options.file.string());
  keep_highways(options.file, *layer);

  Network network;
  network.crs = layer->wkt;
  const auto lines = number_points(*layer, options.file, network);
  const std::vector<Point> positions = positions_of(options, network);
  EdgeSchema schema{};
  for (const std::string& name : layer->field_names)
    schema.names.push_back(lower_case(valid_utf8(name)));
  // A shapefile cuts its names to ten letters.
  std::ranges::replace(schema.names, std::string("reverse_co"), std::string("reverse_cost"));
  schema.cost_otherwise = "the length of its line";
  schema.choose_cost(options, {});

  EdgeBuilder edges(schema, options, network);
  std::span rest(lines);
  for (const Feature& feature : layer->features) {
    add_feature(feature, rest.first(feature.parts.size()), positions, options.file, edges);
    rest = rest.subspan(feature.parts.size());
  }
  edges.finish();
  if (layer->other_features > 0)
    network.notes.push_back(fmt::format("the layer {} has {} with no line, left out", layer->name,
                                        counted(layer->other_features, "feature")));
  if (layer->is_openstreetmap)
    network.notes.emplace_back(
        "every highway is open, footways too; no turn is restricted, and ways join wherever they "
        "have the very same point");
  note_pieces(options.file, network);
  return network;
}

}  // namespace parpath
