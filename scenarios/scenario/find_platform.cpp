#include "scenarios/scenario/find_platform.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algorithms/support/errors.hpp"
#include "platforms/text/words.hpp"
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
    throw bad_input("no platform is named \"{}\": choose {}, or give the path of an XML file",
                    name_or_path, fmt::join(names, ", "));
  }
  return read_platform(path);
}

}  // namespace parpath
