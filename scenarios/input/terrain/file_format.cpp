#include "scenarios/input/terrain/file_format.hpp"

#include <map>
#include <string>

#include "scenarios/input/mesh/readers.hpp"
#include "scenarios/input/raster/readers.hpp"
#include "scenarios/input/text/file_name.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {
namespace {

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

}  // namespace

FileFormat recognise_format(const std::filesystem::path& path) {
  if (is_directory(path)) return FileFormat::other;  // Some of GDAL's formats are folders.
  const std::string start = read_contents(path, 100);
  if (is_binary_stl(start, file_size(path))) return FileFormat::stl;
  const FileFormat format = by_first_word(first_word_of(path));
  return format != FileFormat::other ? format : by_extension(path);
}

}  // namespace parpath
