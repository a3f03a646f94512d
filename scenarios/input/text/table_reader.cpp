#include "scenarios/input/text/table_reader.hpp"

#include <algorithm>

#include "platforms/text/words.hpp"
#include "scenarios/input/text/comment.hpp"

namespace parpath {
namespace {

constexpr int lines_to_look_at = 20;

/// Also of the no-break spaces that come with text from the web.
std::string_view trim_field(std::string_view field) {
  constexpr std::string_view no_break_space = "\xc2\xa0";
  for (field = trim(field); field.starts_with(no_break_space); field = trim(field))
    field.remove_prefix(2);
  for (; field.ends_with(no_break_space); field = trim(field)) field.remove_suffix(2);
  return field;
}

/// False if a quote is left open.
bool split_fields(std::string_view line, char separator, std::vector<std::string>& fields) {
  const std::string_view separators = separator == ' ' ? " \t" : std::string_view(&separator, 1);
  fields.clear();
  for (bool more = true; more;) {
    while (line.starts_with(' ') || (separator != '\t' && line.starts_with('\t')))
      line.remove_prefix(1);
    std::string& field = fields.emplace_back();
    while (line.starts_with('"')) {  // A doubled quote stands for one.
      const std::size_t close = line.find('"', 1);
      if (close == std::string_view::npos) return false;
      field += line.substr(1, close - 1);
      line.remove_prefix(close + 1);
      if (line.starts_with('"')) field += '"';
    }
    const std::size_t end = line.find_first_of(separators);
    field = std::string(trim_field(field.append(line.substr(0, end))));
    line.remove_prefix(std::min(line.size(), end == std::string_view::npos ? end : end + 1));
    more = end != std::string_view::npos && (separator != ' ' || !trim(line).empty());
  }
  return true;
}

}  // namespace

TableReader::TableReader(std::string_view text, const std::filesystem::path& path,
                         const std::vector<Names>& header_clues)
    : lines_(text, path) {
  choose_separator();
  find_header(header_clues);
  is_in_rows_ = !header_.empty();
  if (header_.empty()) find_header_in_comment(header_clues);
}

// The first that parts most lines. A comma comes late, since it may be a decimal one.
void TableReader::choose_separator() {
  for (const char separator : {';', '\t', '|', ','}) {
    LineReader sample = lines_;
    int lead = 0;
    for (int seen = 0; seen < lines_to_look_at && sample.next_line();) {
      const std::string_view line = trim(sample.rest_of_line());
      if (is_comment(line)) continue;
      ++seen;
      split_fields(line, separator, fields_);
      const bool is_decimal =
          separator == ',' && fields_.size() == 2 &&
          is_number_in_some_style(std::string(line.substr(line.find_last_of(' ') + 1))) &&
          fields_[0].find(' ') != std::string::npos &&
          is_number_in_some_style(fields_[0].substr(0, fields_[0].find(' ')));
      lead += fields_.size() > 1 && !is_decimal ? 1 : -1;
    }
    if (lead > 0) {
      separator_ = separator;
      return;
    }
  }
}

void TableReader::take_as_header(const Names& fields) {
  header_.clear();
  for (const std::string& field : fields) header_.push_back(lower_case(field));
  column_count_ = header_.size();
}

bool TableReader::has_header_with(const std::vector<Names>& clues) const {
  return std::ranges::none_of(clues,
                              [&](const Names& names) { return columns_named(names).empty(); });
}

void TableReader::find_header(const std::vector<Names>& clues) {
  const LineReader start = lines_;
  std::vector<LineReader> after_row;
  std::vector<std::vector<std::string>> rows;
  while (rows.size() < lines_to_look_at && read_fields()) {
    // A row with two numbers is data, and no header comes after data.
    const bool is_data = std::ranges::count_if(fields_, is_number_in_some_style) >= 2;
    const auto is_no_title = [&](const Names& row) {
      return row.size() == fields_.size() && std::ranges::none_of(row, &std::string::empty);
    };
    take_as_header(fields_);
    if (has_header_with(clues) && std::ranges::none_of(fields_, is_number_in_some_style) &&
        std::ranges::none_of(rows, is_no_title)) {
      title_lines_ = rows.size();
      return;
    }
    after_row.push_back(lines_);
    rows.push_back(fields_);
    if (is_data) break;
  }

  const auto has_number = [](const auto& row) {
    return std::ranges::any_of(row, is_number_in_some_style);
  };
  const auto first_data = std::ranges::find_if(rows, has_number) - rows.begin();
  const bool has_words_above = first_data > 0 && first_data < std::ssize(rows) &&
                               (rows[first_data].size() > 2 ||
                                std::ranges::all_of(rows[first_data], is_number_in_some_style));
  lines_ = has_words_above ? after_row[first_data - 1] : start;
  header_.clear();
  if (rows.empty()) throw bad_input("{}: the file holds no rows", lines_.path().string());
  column_count_ = rows[has_words_above ? first_data : 0].size();
  if (!has_words_above) return;
  title_lines_ = first_data;
  if (rows[first_data - 1].size() == column_count_) take_as_header(rows[first_data - 1]);
}

void TableReader::find_header_in_comment(const std::vector<Names>& clues) {
  const std::size_t count = column_count_;
  for (LineReader above = lines_; above.next_line() && is_comment(above.rest_of_line());) {
    split_fields(trim(above.rest_of_line().substr(1)), separator_, fields_);
    take_as_header(fields_);
    if (column_count_ == count && has_header_with(clues)) return;
  }
  header_.clear();
  column_count_ = count;
}

std::vector<std::size_t> TableReader::columns_named(const Names& names) const {
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < header_.size(); ++column) {
    if (std::ranges::find(names, header_[column]) != names.end()) columns.push_back(column);
  }
  return columns;
}

bool TableReader::read_fields() {
  while (lines_.next_line()) {
    if (is_comment(lines_.rest_of_line())) {
      if (is_in_rows_ && first_comment_in_rows_.empty() &&
          split_fields(lines_.rest_of_line(), separator_, fields_) &&
          fields_.size() == column_count_)
        first_comment_in_rows_ = lines_.place();
      continue;
    }
    if (!split_fields(lines_.rest_of_line(), separator_, fields_)) read_quoted_lines();
    if (!std::ranges::all_of(fields_, &std::string::empty)) return true;
  }
  return false;
}

// A quoted field may hold line ends, which are read as blanks.
void TableReader::read_quoted_lines() {
  const LineReader start = lines_;
  std::string row(lines_.rest_of_line());
  while (lines_.next_line()) {
    (row += ' ') += lines_.rest_of_line();
    if (lines_.rest_of_line().find('"') != std::string_view::npos &&
        split_fields(row, separator_, fields_))
      return;
  }
  throw start.fault("a quote is never closed");
}

bool TableReader::next_row() {
  if (!read_fields()) return false;
  is_in_rows_ = true;
  while (fields_.size() > column_count_ && fields_.back().empty()) fields_.pop_back();
  // ogr2ogr may end the header, and no row, with a comma.
  if (fields_.size() + 1 == header_.size() && header_.back().empty()) fields_.emplace_back();
  if (fields_.size() != column_count_) {
    throw lines_.fault("this row has {}, and the {} has {}", counted(fields_.size(), "field"),
                       header_.empty() ? "first" : "header", column_count_);
  }
  return true;
}

double TableReader::number(std::size_t column, std::string_view what) {
  return style_.read(lines_, fields_[column], what,
                     [this, column](const NumberStyle::Visit& visit) {
                       for (TableReader rest = *this; rest.next_row();) visit(rest.field(column));
                     });
}

void TableReader::conclude(std::vector<std::string>& notes) const {
  style_.conclude(notes);
  // Semicolons are the mark of the countries where 1.200 means twelve hundred.
  if (separator_ == ';' && style_.has_doubtful_points())
    notes.push_back(lines_.path().filename().string() +
                    " is read with decimal points; if they set the thousands apart, take them out");
  if (!first_comment_in_rows_.empty())
    notes.push_back(first_comment_in_rows_ +
                    " is skipped as a comment; if it is a row, quote its first field");
  if (title_lines_ > 0) {
    notes.push_back(fmt::format("{} begins with {} taken for a title or a header",
                                lines_.path().filename().string(), counted(title_lines_, "line")));
  }
}

}  // namespace parpath
