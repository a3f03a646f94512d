#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "algorithms/runtime/style.hpp"
#include "platforms/platform_file.hpp"
#include "scenarios/scenario/machine.hpp"
#include "scenarios/support/installation.hpp"

namespace parpath {

/// In the order of their names.
std::vector<std::filesystem::path> built_in_platforms(const Installation& installation);

PlatformFile read_platform(const std::filesystem::path& path);

/// A built-in platform by its name, or any other by its path.
PlatformFile find_platform(const std::string& name_or_path, const Installation& installation);

/// The one that a run is simulated on, with the options that change its file applied.
std::shared_ptr<const PlatformFile> choose_platform(const MachineOptions& machine, Style style,
                                                    const Installation& installation);

}  // namespace parpath
