#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

namespace parpath {

/// In lower case, with its dot.
std::string extension_of(const std::filesystem::path& path);

/// Refuses, before any work is done, an output that cannot be written or that is one of the inputs.
void check_output(std::string_view option, const std::filesystem::path& path,
                  std::span<const std::filesystem::path> inputs);

/// Likewise, for a folder that exists.
void check_output_folder(std::string_view option, const std::filesystem::path& folder);

}  // namespace parpath
