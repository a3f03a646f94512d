#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace parpath {

enum class FileFormat { ply, obj, off, stl, ascii_grid, generated, other };

/// By the file's first words, gzipped or not. Only if they say nothing, by its extension.
FileFormat recognise_format(const std::filesystem::path& path);

/// In lower case, and before any ".gz".
std::string plain_extension(const std::filesystem::path& path);

/// The file of the same name with another extension, in either case and gzipped or not.
std::optional<std::filesystem::path> file_beside(std::filesystem::path path,
                                                 const std::string& extension);

}  // namespace parpath
