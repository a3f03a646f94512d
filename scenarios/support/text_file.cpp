#include "scenarios/support/text_file.hpp"

#include <iconv.h>
#include <zlib.h>

#include <algorithm>
#include <memory>
#include <set>

#include "algorithms/job/files.hpp"
#include "scenarios/support/utf8.hpp"

namespace parpath {
namespace {

constexpr std::string_view gzip_mark = "\x1f\x8b";
constexpr std::string_view utf8_mark = "\xef\xbb\xbf";

std::string gunzip(const std::filesystem::path& path, std::size_t limit) {
  const std::unique_ptr<gzFile_s, int (*)(gzFile)> file(gzopen(path.c_str(), "rbe"), gzclose);
  if (!file) throw bad_input("{}: cannot open", path.string());
  constexpr unsigned step = 1 << 18;
  gzbuffer(file.get(), step);

  std::string contents;
  contents.reserve(std::min<std::size_t>(limit, 5 * file_size(path)) +
                   step);  // About what text unpacks to.
  for (int got = 1; got > 0 && contents.size() < limit;) {
    const std::size_t size = contents.size();
    contents.resize(size + step);
    got = gzread(file.get(), contents.data() + size, step);
    contents.resize(size + std::max(got, 0));
  }
  int status = Z_OK;
  gzerror(file.get(), &status);
  if (status != Z_OK) {
    throw bad_input("{}: the gzip data is {} after {} bytes", path.string(),
                    status == Z_BUF_ERROR ? "cut short" : "damaged", contents.size());
  }
  contents.resize(std::min(limit, contents.size()));
  return contents;
}

/// By its byte-order mark, or by the zero bytes that ASCII letters have in it.
const char* utf16_encoding_of(std::string_view text) {
  if (text.size() < 4) return nullptr;
  if (text.starts_with("\xff\xfe")) return "UTF-16LE";
  if (text.starts_with("\xfe\xff")) return "UTF-16BE";
  if (text[0] != 0 && text[1] == 0 && text[2] != 0 && text[3] == 0) return "UTF-16LE";
  if (text[0] == 0 && text[1] != 0 && text[2] == 0 && text[3] != 0) return "UTF-16BE";
  return nullptr;
}

std::string convert(std::string& text, const char* encoding, const std::filesystem::path& path) {
  std::string converted(text.size() / 2 * 3, '\0');
  char* in = text.data();
  char* out = converted.data();
  std::size_t in_left = text.size();
  std::size_t out_left = converted.size();
  iconv_t converter = iconv_open("UTF-8", encoding);
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left != 0) {
    throw bad_input("{}: byte {}: not valid {} text", path.string(), text.size() - in_left,
                    encoding);
  }
  converted.resize(converted.size() - out_left);
  return converted;
}

}  // namespace

std::string read_contents(const std::filesystem::path& path, std::size_t limit) {
  const MappedFile file(path);
  return file.text().starts_with(gzip_mark) ? gunzip(path, limit)
                                            : std::string(file.text().substr(0, limit));
}

std::string checksum_of(const std::filesystem::path& path) {
  std::set<std::filesystem::path> files{path};
  if (is_directory(path)) files = {std::filesystem::directory_iterator(path), {}};
  uLong sum = 0;
  std::size_t size = 0;
  for (const auto& name : files) {
    if (is_directory(name)) continue;
    const MappedFile file(name);
    if (!file.bytes().empty())
      sum = crc32_z(sum, reinterpret_cast<const Bytef*>(file.bytes().data()), file.bytes().size());
    size += file.bytes().size();
  }
  return fmt::format("crc32:{:08x}:{}", sum, size);
}

std::string as_utf8(std::string contents, const std::filesystem::path& path) {
  if (const char* encoding = utf16_encoding_of(contents)) {
    contents = convert(contents, encoding, path);
  }
  if (contents.ends_with('\x1a')) contents.pop_back();  // DOS ended a file so.
  contents = valid_utf8(std::move(contents));
  if (contents.starts_with(utf8_mark)) contents.erase(0, utf8_mark.size());
  for (auto at = contents.find('\r'); at != std::string::npos; at = contents.find('\r', at + 1)) {
    if (contents[at + 1] != '\n') contents[at] = '\n';
  }
  return contents;
}

}  // namespace parpath
