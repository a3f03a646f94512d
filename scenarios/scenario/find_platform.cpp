#include "scenarios/scenario/find_platform.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algorithms/support/errors.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/support/suggestion.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {

std::vector<std::filesystem::path> built_in_platforms(const Installation& installation) {
  std::vector<std::filesystem::path> paths;
  for (const auto& entry : std::filesystem::directory_iterator(installation.platforms())) {
    if (entry.path().extension() == ".xml") paths.push_back(entry.path());
  }
  std::ranges::sort(paths);
  return paths;
}

PlatformFile read_platform(const std::filesystem::path& path) {
  return {path, as_utf8(read_contents(path), path)};
}

PlatformFile find_platform(const std::string& name_or_path, const Installation& installation) {
  std::vector<std::string> names;
  for (const auto& path : built_in_platforms(installation)) {
    if (path.stem() == lower_case(name_or_path)) return read_platform(path);
    names.push_back(path.stem());
  }
  const std::filesystem::path path(name_or_path);
  if (!path.has_extension() && !path.has_parent_path() && !exists(path)) {
    throw bad_input(
        "no platform is named \"{}\": choose {}, or give the path of an XML file{}", name_or_path,
        fmt::join(names, ", "),
        did_you_mean(name_or_path, std::vector<std::string_view>(names.begin(), names.end())));
  }
  return read_platform(path);
}

std::shared_ptr<const PlatformFile> choose_platform(const MachineOptions& machine, Style style,
                                                    const Installation& installation) {
  std::optional<std::string> xml = machine.platform_xml;
  if (!xml && machine.network != nullptr) {
    const Rank cores = machine.alterations.cores_per_node > 0 ? machine.alterations.cores_per_node
                                                              : usual_cores_per_node;
    const Rank nodes = machine.alterations.nodes > 0
                           ? machine.alterations.nodes
                           : std::max(2, (machine.grid.count() + cores - 1) / cores);
    xml = machine.network->cluster(nodes, cores).platform_xml();
  }
  auto platform = std::make_shared<PlatformFile>(
      xml ? PlatformFile(machine.platform, *xml) : find_platform(machine.platform, installation));
  // A replay must run as it did, whatever its options did or did not do.
  if (!machine.platform_xml) {
    platform->refuse_if_no_effect(machine.alterations);
    if (style == Style::shared && !machine.what_if_of_messages.empty())
      throw bad_input("{} can have no effect, as --style shared sends no messages",
                      machine.what_if_of_messages);
  }
  if (machine.alterations.cores_per_node > 0)
    *platform = platform->with_cores(machine.alterations.cores_per_node);
  const Rank cores = platform->most_cores();
  if (style == Style::shared && !machine.native && machine.grid.count() > cores) {
    throw bad_input(
        "--style shared puts all {} threads on one node, but the largest node of {} has {}; {}",
        machine.grid.count(), machine.platform, counted(cores, "core"),
        cores > 1 ? fmt::format("use --ranks {}, or --style messages", cores)
                  : "use --platform sunfire, smp4 or alliant, or --style messages");
  }
  return platform;
}

}  // namespace parpath
