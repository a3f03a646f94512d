#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace parpath {

/// How the ranks of a run work together: as processes that send messages, or as threads.
enum class Style : std::uint8_t { messages, shared };

constexpr std::array<std::string_view, 2> style_names{"messages", "shared"};

constexpr std::string_view name_of(Style style) {
  return style_names[static_cast<std::size_t>(style)];
}

constexpr int max_threads = 256;

}  // namespace parpath
