#include "scenarios/report/map/png.hpp"

#include <zlib.h>

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>

#include "algorithms/support/errors.hpp"
#include "scenarios/support/checksum.hpp"

namespace parpath {
namespace {

std::string big_endian(std::size_t value) {
  std::string bytes;
  for (const int shift : {24, 16, 8, 0}) bytes += static_cast<char>(value >> shift);
  return bytes;
}

std::string png_chunk(const char* type, const std::string& content) {
  const std::string checked = type + content;
  return big_endian(content.size()) + checked +
         big_endian(crc_of(std::as_bytes(std::span(checked))));
}

std::string deflated(const std::string& bytes) {
  uLongf size = compressBound(bytes.size());
  std::string out(size, 0);
  ensure(compress(reinterpret_cast<Bytef*>(out.data()), &size,
                  reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()) == Z_OK,
         "zlib's own bound is room enough");
  out.resize(size);
  return out;
}

std::string in_base64(const std::string& bytes) {
  namespace iterators = boost::archive::iterators;
  using Digits = iterators::base64_from_binary<iterators::transform_width<const char*, 6, 8>>;
  return std::string(Digits(bytes.data()), Digits(bytes.data() + bytes.size())) +
         std::string((3 - bytes.size() % 3) % 3, '=');
}

}  // namespace

std::string png_url(int columns, std::span<const std::uint8_t> pixels,
                    std::span<const Colour> palette) {
  std::string colours;
  for (const Colour& colour : palette) colours.append(colour.begin(), colour.end());
  colours.append(3, 0);
  std::string rows;
  for (std::size_t pixel = 0; pixel < pixels.size(); ++pixel) {
    if (pixel % columns == 0) rows += '\0';  // The row has no filter.
    rows += static_cast<char>(std::min<std::size_t>(pixels[pixel], palette.size()));
  }
  const std::string eight_bits_of_palette{8, 3, 0, 0, 0};
  return "data:image/png;base64," +
         in_base64("\x89PNG\r\n\x1a\n" +
                   png_chunk("IHDR", big_endian(columns) + big_endian(pixels.size() / columns) +
                                         eight_bits_of_palette) +
                   png_chunk("PLTE", colours) +
                   png_chunk("tRNS", std::string(palette.size(), '\xff') + '\0') +
                   png_chunk("IDAT", deflated(rows)) + png_chunk("IEND", ""));
}

}  // namespace parpath
