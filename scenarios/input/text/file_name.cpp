#include "scenarios/input/text/file_name.hpp"

#include "algorithms/support/errors.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/input/text/line_reader.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {
namespace {

/// Binary data may begin like UTF-16 by chance, and then is simply no text.
std::string as_text_if_possible(const std::string& start, const std::filesystem::path& path) {
  try {
    return as_utf8(start, path);
  } catch (const Error&) {
    return {};
  }
}

}  // namespace

std::filesystem::path without_gz(std::filesystem::path path) {
  return lower_case(path.extension().string()) == ".gz" ? path.replace_extension() : path;
}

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

std::string first_word_of(const std::filesystem::path& path) {
  if (is_directory(path)) return {};
  const std::string start = read_contents(path, 65536);
  if (start.empty()) throw bad_input("{}: the file is empty", path.string());
  const std::string text = as_text_if_possible(start, path);
  LineReader lines(text, path, "#");
  lines.next_line();
  return lower_case(lines.word());
}

bool is_for_gdal(const std::filesystem::path& path) {
  if (!exists(path)) return false;
  if (is_directory(path)) return true;
  std::string start;
  try {
    start = as_utf8(read_contents(path, 4096), path);
  } catch (const Error&) {
    return true;  // Binary data may begin like UTF-16 by chance.
  }
  const std::string_view text = trim(start);
  const bool is_other_xml =
      text.starts_with('<') && text.find("<graphml") == std::string_view::npos &&
      plain_extension(path) != ".graphml" &&
      (text.starts_with("<?xml") || text.starts_with("<osm") || text.starts_with("<OGRVRT"));
  return text.find('\0') != std::string_view::npos || is_other_xml || text.starts_with("!table") ||
         (text.starts_with('{') && trim(text.substr(1)).starts_with('"'));
}

}  // namespace parpath
