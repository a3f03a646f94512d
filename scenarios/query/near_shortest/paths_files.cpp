#include "scenarios/query/near_shortest/paths_files.hpp"

#include "scenarios/query/files/map_raster.hpp"
#include "scenarios/query/files/path_file.hpp"
#include "scenarios/query/files/place_fields.hpp"
#include "scenarios/query/rank_output.hpp"
#include "scenarios/support/json.hpp"

namespace parpath {
namespace {

/// One line for each path. A rank's paths are read back one at a time, so memory stays small.
void write_list(const std::filesystem::path& path, const Prepared& prepared,
                const Corridor& corridor, const JobFolder& folder) {
  const bool is_csv = extension_of(path) == ".csv";
  std::vector<std::string> words;
  for (const Corridor::Node& node : corridor.nodes) {
    const ResolvedPlace place = prepared.input().locate(node.global);
    words.push_back(is_csv
                        ? fmt::format("{} {}", place.at->x, place.at->y)
                        : compact(path_json(std::span(&place, 1), prepared.input().facts.kind)[0]));
  }

  FileWriter file(path);
  if (is_csv) file.write("cost,wkt\n");
  std::vector<NodeId> nodes;
  std::string line;
  for (Rank rank = 0; rank < prepared.grid().count(); ++rank) {
    RankOutput output(folder, rank);
    for (ListedPath listed{}; output.read(std::span(&listed, 1));) {
      nodes.resize(listed.nodes_kept + listed.nodes_added);
      output.read(std::span(nodes).subspan(listed.nodes_kept));
      corridor.complete(nodes);
      line = fmt::format(fmt::runtime(is_csv ? "{},\"LINESTRING (" : R"({{"cost":{},"path":[)"),
                         corridor.cost_with(listed.slack_left));
      for (const NodeId node : nodes) line.append(words[node]).push_back(',');
      if (is_csv && nodes.size() == 1)
        line.append(words[nodes[0]]).push_back(',');  // A line needs two points.
      line.pop_back();
      file.write(line.append(is_csv ? ")\"\n" : "]}\n"));
    }
  }
  file.commit();
}

void write_crossings(const std::filesystem::path& path, const Input& input,
                     const Corridor& corridor, std::span<const std::uint64_t> crossings,
                     std::vector<std::string>& notes) {
  std::vector<std::uint64_t> of_node(input.facts.nodes);
  for (NodeId node = 0; node < crossings.size(); ++node)
    of_node[index_of(corridor.nodes[node].global)] = crossings[node];
  if (extension_of(path) != ".csv") {
    std::vector<double> of_site;
    for (SiteId site = 0; site < input.facts.sites; ++site)
      of_site.push_back(static_cast<double>(of_node[index_of(input.node_of(site))]));
    return write_geotiff(path, input, std::array{band_of("paths", input.on_grid(of_site, false))},
                         notes);
  }
  FileWriter file(path);
  file.write(fmt::format("{},paths\n", place_columns));
  const auto write_row = [&](GlobalNode node) {
    if (const std::uint64_t count = std::exchange(of_node[index_of(node)], 0); count > 0)
      file.write(fmt::format("{},{}\n", place_fields(input, node), count));
  };
  for (SiteId site = 0; site < input.facts.sites; ++site) write_row(input.node_of(site));
  for (const Corridor::Node& steiner_point : corridor.nodes) write_row(steiner_point.global);
  file.commit();
}

FoundPath as_found(const Input& input, const Corridor& corridor, const CorridorPath& path,
                   std::size_t number) {
  FoundPath found{
      number, corridor.cost_with(path.slack_left), locate_path(input, corridor, path), {0}};
  for (std::size_t step = 1; step < path.nodes.size(); ++step) {
    const NodeId tail = path.nodes[step - 1];
    corridor.for_each_arc(tail, corridor.slack, [&](const Corridor::Arc& arc) {
      if (arc.head != path.nodes[step]) return;
      found.costs_so_far.push_back(
          found.costs_so_far.back() + arc.detour +
          (corridor.nodes[tail].to_target - corridor.nodes[arc.head].to_target));
    });
  }
  return found;
}

}  // namespace

void check_paths_formats(const Outputs& outputs, const Input& input) {
  if (!outputs.path.empty()) check_path_format(outputs.path, input);
  if (const auto& path = outputs.list; !path.empty()) {
    if (extension_of(path) != ".jsonl" && extension_of(path) != ".csv")
      throw bad_input("--list-out {}: the name must end in .jsonl or .csv", path.string());
    if (extension_of(path) == ".csv" && !input.has_map())
      throw bad_input("--list-out {}: {} has no coordinates; write a .jsonl", path.string(),
                      input.facts.file);
  }
  if (const auto& path = outputs.crossings; !path.empty() && extension_of(path) != ".csv") {
    if (!is_geotiff_name(path))
      throw bad_input("--crossings-out {}: the name must end in .tif or .csv", path.string());
    if (input.facts.kind != GraphKind::raster)
      throw bad_input("--crossings-out {}: {} is no cost raster; write a .csv", path.string(),
                      input.facts.file);
  }
}

void write_paths_files(const Prepared& prepared, const Corridor& corridor,
                       const PathsResult& result, const JobFolder& folder,
                       std::vector<std::string>& notes) {
  const Outputs& outputs = prepared.outputs();
  if (!outputs.path.empty()) {
    std::vector<FoundPath> found;
    for (const CorridorPath& path : result.paths_shown())
      found.push_back(as_found(prepared.input(), corridor, path, found.size() + 1));
    write_paths(outputs.path, prepared.input(), found, notes, "path");
  }
  if (!outputs.crossings.empty())
    write_crossings(outputs.crossings, prepared.input(), corridor, result.crossings, notes);
  if (!outputs.list.empty()) write_list(outputs.list, prepared, corridor, folder);
}

}  // namespace parpath
