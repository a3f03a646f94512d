#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "platforms/platform_file.hpp"
#include "scenarios/support/installation.hpp"

namespace parpath {

/// In the order of their names.
std::vector<std::filesystem::path> built_in_platforms(const Installation& installation);

PlatformFile read_platform(const std::filesystem::path& path);

/// A built-in platform by its name, or any other by its path.
PlatformFile find_platform(const std::string& name_or_path, const Installation& installation);

}  // namespace parpath
