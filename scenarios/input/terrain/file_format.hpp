#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace parpath {

enum class FileFormat { ply, obj, off, stl, ascii_grid, generated, other };

/// By the file's first words, gzipped or not. Only if they say nothing, by its extension.
FileFormat recognise_format(const std::filesystem::path& path);

}  // namespace parpath
