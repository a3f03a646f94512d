#pragma once

#include <filesystem>
#include <string>

namespace parpath {

/// The bytes of a file that a user gave, unpacked if it is gzipped; at most the first `limit`.
std::string read_contents(const std::filesystem::path& path, std::size_t limit = std::string::npos);

/// Text as editors save it, made plain: UTF-16 and Windows-1252 become UTF-8, a byte-order mark
/// goes, and lines that end in a lone carriage return end in a line feed. `path` is for errors.
std::string as_utf8(std::string contents, const std::filesystem::path& path);

/// "crc32:HEX:BYTES", of a file as it lies on the disk, or of the files in a folder.
std::string checksum_of(const std::filesystem::path& path);

}  // namespace parpath
