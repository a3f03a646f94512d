#include "scenarios/input/file_format.hpp"

#include <map>
#include <string>

#include "algorithms/support/text.hpp"
#include "algorithms/support/text_file.hpp"
#include "scenarios/input/line_reader.hpp"
#include "scenarios/input/mesh/readers.hpp"
#include "scenarios/input/raster/readers.hpp"

namespace parpath {
namespace {

std::filesystem::path without_gz(std::filesystem::path path) {
  return lower_case(path.extension().string()) == ".gz" ? path.replace_extension() : path;
}

FileFormat by_first_word(const std::string& word) {
  if (word == "ply") return FileFormat::ply;
  if (word == "solid") return FileFormat::stl;
  if (is_off_keyword(word)) return FileFormat::off;
  if (is_ascii_grid_keyword(word)) return FileFormat::ascii_grid;
  if (word == "v" || word == "o" || word == "g" || word == "mtllib") return FileFormat::obj;
  return FileFormat::other;
}

FileFormat by_extension(const std::filesystem::path& path) {
  const std::map<std::string, FileFormat> formats{{".ply", FileFormat::ply},
                                                  {".obj", FileFormat::obj},
                                                  {".off", FileFormat::off},
                                                  {".stl", FileFormat::stl}};
  const auto found = formats.find(plain_extension(path));
  return found == formats.end() ? FileFormat::other : found->second;
}

/// Binary data may begin like UTF-16 by chance, and then is simply no text.
std::string as_text_if_possible(const std::string& start, const std::filesystem::path& path) {
  try {
    return as_utf8(start, path);
  } catch (const Error&) {
    return {};
  }
}

}  // namespace

std::string plain_extension(const std::filesystem::path& path) {
  return lower_case(without_gz(path).extension().string());
}

std::optional<std::filesystem::path> file_beside(std::filesystem::path path,
                                                 const std::string& extension) {
  std::string upper = extension;
  for (char& letter : upper) letter = static_cast<char>(std::toupper(letter));
  path = without_gz(path).replace_extension();
  for (const std::string& ending : {extension, upper, extension + ".gz"}) {
    if (std::filesystem::exists(path.string() + ending)) return path.string() + ending;
  }
  return std::nullopt;
}

FileFormat recognise_format(const std::filesystem::path& path) {
  if (is_directory(path)) return FileFormat::other;  // Some of GDAL's formats are folders.
  const std::string start = read_contents(path, 65536);
  if (start.empty()) throw bad_input("{}: the file is empty", path.string());
  if (is_binary_stl(start, file_size(path))) return FileFormat::stl;

  const std::string text = as_text_if_possible(start, path);
  LineReader lines(text, path, "#");
  lines.next_line();
  const FileFormat format = by_first_word(lower_case(lines.word()));
  return format != FileFormat::other ? format : by_extension(path);
}

}  // namespace parpath
