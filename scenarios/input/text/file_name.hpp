// What can be told of a file before a reader is chosen.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace parpath {

std::filesystem::path without_gz(std::filesystem::path path);

/// In lower case, and before any ".gz".
std::string plain_extension(const std::filesystem::path& path);

/// The file of the same name with another extension, in either case and gzipped or not.
std::optional<std::filesystem::path> file_beside(std::filesystem::path path,
                                                 const std::string& extension);

/// In lower case, past any comments; empty if it is no text. An empty file is refused.
std::string first_word_of(const std::filesystem::path& path);

/// Whether it looks like a GIS layer, rather than a table or other text that parpath reads itself.
bool is_for_gdal(const std::filesystem::path& path);

}  // namespace parpath
