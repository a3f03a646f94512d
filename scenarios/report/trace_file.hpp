// --trace. The extension chooses the format; docs/studies.md describes each.
#pragma once

#include <filesystem>

#include "sim/protocol/trace.hpp"

namespace parpath {

void check_trace_format(const std::filesystem::path& path);
void write_trace(const std::filesystem::path& path, const Trace& trace);

}  // namespace parpath
