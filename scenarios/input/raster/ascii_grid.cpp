#include <map>

#include "platforms/text/words.hpp"
#include "scenarios/input/raster/readers.hpp"
#include "scenarios/input/raster/sidecars.hpp"
#include "scenarios/input/text/number_style.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {
namespace {

/// Esri's name for a key of either header; empty if the word is none.
std::string_view grid_key(std::string_view word) {
  static const std::map<std::string_view, std::string_view> other_names{{"cols", "ncols"},
                                                                        {"rows", "nrows"},
                                                                        {"null", "nodata_value"},
                                                                        {"nodata", "nodata_value"},
                                                                        {"xllcentre", "xllcenter"},
                                                                        {"yllcentre", "yllcenter"},
                                                                        {"xdim", "dx"},
                                                                        {"ydim", "dy"}};
  constexpr std::array<std::string_view, 16> keys{
      "ncols",    "nrows", "xllcorner", "yllcorner",    "xllcenter", "yllcenter",
      "cellsize", "dx",    "dy",        "nodata_value", "north",     "south",
      "east",     "west",  "type",      "multiplier"};
  if (word == "null" || word == "nodata") return {};  // With no colon, it may be a cell's value.
  word = word.substr(0, word.find_first_of(":="));
  if (const auto other = other_names.find(word); other != other_names.end()) return other->second;
  const auto* key = std::ranges::find(keys, word);
  return key == keys.end() ? std::string_view() : *key;
}

/// GRASS writes degrees as 45:30:15N.
std::optional<double> parse_degrees(std::string_view word) {
  const std::size_t side =
      word.empty() ? std::string_view::npos : std::string_view("nesw").find(word.back());
  if (side == std::string_view::npos) return std::nullopt;
  double degrees = 0;
  double unit = 1;
  for (const std::string_view part : split(word.substr(0, word.size() - 1), ':')) {
    const auto number = parse_number<double>(part);
    if (!number) return std::nullopt;
    degrees += *number / std::exchange(unit, unit * 60);
  }
  return side < 2 ? degrees : -degrees;
}

class GridHeader {
 public:
  /// Leaves `lines` on the first line of values.
  GridHeader(LineReader& lines, NumberStyle& style) : lines_(lines) {
    while (lines.require_line("any values"), is_ascii_grid_keyword(lower_case(lines.peek_word()))) {
      const std::string first = lower_case(lines.word());
      const std::string key(grid_key(first));
      std::string word = first.substr(std::min(first.find_first_of(":="), first.size() - 1) + 1);
      if (word.empty() && (lines.peek_word() == "=" || lines.peek_word() == ":")) lines.word();
      if (word.empty()) word = lower_case(lines.word());
      if (!entries_.try_emplace(key, read_entry(key, word, style)).second)
        throw lines.fault("the header gives {} twice", key);
      lines.require_line_end();
    }
    if (is_of_grass() && !entries_.contains("nodata_value")) nodata_word = "*";
  }

  std::uint64_t count(const std::string& key) const {
    const double value = get(key);
    if (value < 1 || value >= 1e18 || value != std::floor(value))
      throw lines_.fault("the header's {} is {}, not a count", key, value);
    return static_cast<std::uint64_t>(value);
  }

  std::array<double, 6> transform(const Grid& grid) const {
    if (is_of_grass()) {
      const double turn = is_in_degrees && get("east") <= get("west") ? 360 : 0;
      return {get("west"), checked_size((get("east") + turn - get("west")) / grid.columns),
              0,           get("north"),
              0,           -checked_size((get("north") - get("south")) / grid.rows)};
    }
    const double height = cell_size("dy");
    return {edge("x"), cell_size("dx"), 0, edge("y") + height * grid.rows, 0, -height};
  }

  std::optional<double> find(const std::string& key) const {
    return entries_.contains(key) ? entries_.at(key) : std::nullopt;
  }

  std::string nodata_word;  ///< if it is no number
  bool is_in_degrees = false;

 private:
  bool is_of_grass() const { return entries_.contains("north"); }

  std::optional<double> read_entry(const std::string& key, const std::string& word,
                                   NumberStyle& style) {
    if (key == "type") return std::nullopt;
    if (key == "nodata_value" && !word.empty() && !is_number_in_some_style(word)) {
      nodata_word = word;
      return std::nullopt;
    }
    const auto degrees = parse_degrees(word);
    is_in_degrees = is_in_degrees || degrees;
    return degrees ? *degrees : style.read(lines_, word, "a number");
  }

  double get(const std::string& key) const {
    if (const auto value = find(key)) return *value;
    throw lines_.fault("the header has no {} before this line", key);
  }

  double checked_size(double size) const {
    if (!(size > 0)) throw lines_.fault("the header's cell size is {}; it must be above 0", size);
    return size;
  }

  double cell_size(const std::string& key) const {
    return checked_size(get(entries_.contains(key) ? key : "cellsize"));
  }

  /// The grid's west or south edge. A header may give the corner cell's centre instead.
  double edge(const std::string& axis) const {
    const std::string centre = axis + "llcenter";
    return entries_.contains(centre) ? get(centre) - cell_size("d" + axis) / 2
                                     : get(axis + "llcorner");
  }

  const LineReader& lines_;
  std::map<std::string, std::optional<double>> entries_;
};

void read_values(LineReader& lines, NumberStyle& style, std::optional<double> mark,
                 const std::vector<std::string>& nodata_words, Raster& raster) {
  const std::string promised =
      fmt::format("the {} x {} values that its header promises", raster.columns, raster.rows);
  for (CellId cell = 0; cell < raster.values.size(); ++cell) {
    if (lines.at_line_end()) lines.require_line("all " + promised);
    const std::string_view word = lines.word();
    if (!nodata_words.empty() && std::ranges::count(nodata_words, lower_case(word)) > 0) {
      raster.set_value(cell, 0, true);
      continue;
    }
    const double value = style.read(lines, word, "a number, or a word that --nodata names");
    raster.set_value(cell, value, mark && is_nodata(value, *mark));
  }
  if (!lines.at_line_end() || lines.next_line())
    throw lines.fault("the file goes on after {}", promised);
}

}  // namespace

bool is_ascii_grid_keyword(std::string_view word) {
  return !grid_key(word).empty();
}

Raster read_ascii_grid(const std::filesystem::path& path, std::vector<std::string> nodata_words) {
  const std::string text = as_utf8(read_contents(path), path);
  LineReader lines(text, path, "#");
  NumberStyle style;
  const GridHeader header(lines, style);
  const std::uint64_t columns = header.count("ncols");
  const std::uint64_t rows = header.count("nrows");
  lines.require_room(columns, 2, "columns");
  lines.require_room(rows, 2 * columns, fmt::format("rows of {} values", columns));

  Raster raster;
  raster.path = path;
  raster.set_size(columns, rows);
  raster.values.resize(raster.cell_count());
  raster.transform = header.transform(raster);
  raster.scale = header.find("multiplier").value_or(1);
  if (header.is_in_degrees) raster.frame = MapFrame("EPSG:4326", "PROJ");
  if (!header.nodata_word.empty()) nodata_words.push_back(header.nodata_word);
  read_values(lines, style, header.find("nodata_value"), nodata_words, raster);
  read_sidecars(raster);
  style.conclude(raster.notes);
  return raster;
}

}  // namespace parpath
