#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "scenarios/input/text/line_reader.hpp"
#include "scenarios/input/text/number_style.hpp"

namespace parpath {

/// Reads a table as people and spreadsheets save it: separated by commas, semicolons, tabs, bars or
/// blanks, with quotes, blank rows, comment lines, and perhaps a header with a title above it.
class TableReader {
 public:
  using Names = std::vector<std::string>;

  /// A header is the first row that has one of each list of names, in any letter case. Failing
  /// that, it is a row of words above rows of numbers, or such names in the comment above them.
  TableReader(std::string_view text, const std::filesystem::path& path,
              const std::vector<Names>& header_clues);

  /// In lower case; empty if the table has none.
  const Names& header() const { return header_; }
  std::size_t column_count() const { return column_count_; }

  /// The columns of the header that have one of these names.
  std::vector<std::size_t> columns_named(const Names& names) const;

  /// Refuses a row with more or fewer fields than the first.
  bool next_row();

  std::string_view field(std::size_t column) const { return fields_[column]; }
  double number(std::size_t column, std::string_view what);

  const LineReader& lines() const { return lines_; }

  /// After the last row.
  void conclude(std::vector<std::string>& notes) const;

 private:
  bool read_fields();
  void read_quoted_lines();
  void choose_separator();
  void find_header(const std::vector<Names>& clues);
  void find_header_in_comment(const std::vector<Names>& clues);
  void take_as_header(const Names& fields);
  bool has_header_with(const std::vector<Names>& clues) const;

  LineReader lines_;
  char separator_ = ' ';
  Names header_;
  std::size_t column_count_ = 0;
  std::size_t title_lines_ = 0;
  bool is_in_rows_ = false;
  std::string first_comment_in_rows_;  ///< its place
  std::vector<std::string> fields_;
  NumberStyle style_;
};

}  // namespace parpath
