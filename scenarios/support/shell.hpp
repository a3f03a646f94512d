#pragma once

#include <fmt/format.h>

#include "platforms/text/words.hpp"

namespace parpath {

/// As one word for a shell.
inline std::string quoted_path(const std::string& path) {
  const auto is_plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 ||
           std::string_view("/._-").find(static_cast<char>(letter)) != std::string_view::npos;
  };
  if (std::ranges::all_of(path, is_plain)) return path;
  return fmt::format("'{}'", fmt::join(split(path, '\''), "'\\''"));
}

}  // namespace parpath
