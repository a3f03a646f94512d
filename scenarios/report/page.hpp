#pragma once

#include <filesystem>

#include "scenarios/support/installation.hpp"
#include "scenarios/support/json.hpp"

namespace parpath {

/// Refuses, before any work is done, if the library that draws the charts is not installed.
void require_charts();

/// One file that holds all it needs. `script` is the one of scenarios/report/ that draws `data`.
void write_page(const std::filesystem::path& path, const char* script, const Json& data,
                const Installation& installation);

}  // namespace parpath
