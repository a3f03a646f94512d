#include "scenarios/support/utf8.hpp"

#include <iconv.h>

#include <array>
#include <cstdint>
#include <cstring>

namespace parpath {
namespace {

std::array<std::string, 256> windows_letters() {
  std::array<std::string, 256> letters;
  iconv_t converter = iconv_open("UTF-8", "CP1252");
  for (std::size_t code = 0x80; code < letters.size(); ++code) {
    char byte = static_cast<char>(code);
    std::array<char, 5> letter{};
    char* in = &byte;
    char* out = letter.data();
    std::size_t in_left = 1;
    std::size_t out_left = letter.size() - 1;
    iconv(converter, &in, &in_left, &out, &out_left);
    letters[code] = in_left == 0 ? letter.data() : "\uFFFD";
  }
  iconv_close(converter);
  return letters;
}

std::size_t valid_prefix(std::string_view text) {
  std::size_t at = 0;
  while (at < text.size()) {
    std::uint64_t eight = 0x80;
    if (text.size() - at >= sizeof(eight)) std::memcpy(&eight, &text[at], sizeof(eight));
    const bool is_ascii = (eight & 0x8080808080808080) == 0;
    const std::size_t size = is_ascii ? sizeof(eight) : character_size(text.substr(at));
    if (size == 0) break;
    at += size;
  }
  return at;
}

}  // namespace

std::size_t character_size(std::string_view text) {
  const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(text[at]); };
  if (byte(0) < 0x80) return 1;
  const std::size_t size = byte(0) < 0xe0 ? 2 : byte(0) < 0xf0 ? 3 : 4;
  if (byte(0) < 0xc2 || byte(0) > 0xf4 || text.size() < size) return 0;
  std::uint32_t code = byte(0) & (0x7f >> size);
  for (std::size_t at = 1; at < size; ++at) {
    if ((byte(at) & 0xc0) != 0x80) return 0;
    code = code << 6 | (byte(at) & 0x3f);
  }
  const bool is_too_long = code < (size == 4 ? 0x10000U : size == 3 ? 0x800U : 0x80U);
  return is_too_long || (code >= 0xd800 && code < 0xe000) || code > 0x10ffff ? 0 : size;
}

std::string valid_utf8(std::string text) {
  if (valid_prefix(text) == text.size()) return text;
  static const auto letters = windows_letters();
  std::string mended;
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t valid = valid_prefix(rest);
    mended += rest.substr(0, valid);
    if (valid == rest.size()) break;
    mended += letters[static_cast<unsigned char>(rest[valid])];
    rest.remove_prefix(valid + 1);
  }
  return mended;
}

}  // namespace parpath
