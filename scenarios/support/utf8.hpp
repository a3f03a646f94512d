#pragma once

#include <string>
#include <string_view>

namespace parpath {

/// The bytes of the character that `text` begins with; 0 if that is not valid UTF-8.
std::size_t character_size(std::string_view text);

/// Each byte that is not part of a UTF-8 character is taken for a letter of Windows-1252.
std::string valid_utf8(std::string text);

}  // namespace parpath
