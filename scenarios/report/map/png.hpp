#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>

namespace parpath {

using Colour = std::array<std::uint8_t, 3>;

/// A picture as a `data:` URL. Each pixel is a place in the palette, or else is transparent.
std::string png_url(int columns, std::span<const std::uint8_t> pixels,
                    std::span<const Colour> palette);

}  // namespace parpath
