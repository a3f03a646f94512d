#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/input/text/line_reader.hpp"

namespace parpath {

/// Reads numbers as a file's author writes them: with a decimal point or a decimal comma, and
/// perhaps with the thousands set apart. 1,234 alone could be either, so the rest of the file must
/// tell.
class NumberStyle {
 public:
  using Visit = std::function<void(std::string_view)>;
  /// Visits the numbers that are still to come.
  using LookAhead = std::function<void(const Visit&)>;

  double read(const LineReader& lines, std::string_view word, std::string_view what,
              const LookAhead& look_ahead = {}) {
    const auto value = parse_number<double>(word);
    if (!value) return read_unusual(lines, word, what, look_ahead);
    if (!has_decimal_point_ && word.find('.') != std::string_view::npos) weigh_point(lines, word);
    return *value;
  }

  /// At the end of the file: refuses it if a number stayed in doubt, or else notes the style.
  void conclude(std::vector<std::string>& notes) const;

  /// Whether all its points could as well set the thousands apart.
  bool has_doubtful_points() const { return doubtful_point_ && !has_decimal_point_; }

 private:
  double read_unusual(const LineReader& lines, std::string_view word, std::string_view what,
                      const LookAhead& look_ahead);
  void weigh_point(const LineReader& lines, std::string_view word);
  void learn_from(std::string_view word);

  std::string file_name_;
  bool has_decimal_point_ = false;
  bool has_decimal_comma_ = false;
  bool has_groups_ = false;
  bool has_looked_ahead_ = false;

  std::optional<Error> doubtful_point_;  ///< the first number such as 1.234
};

/// Whether it is a number in any of those styles.
bool is_number_in_some_style(std::string_view word);

}  // namespace parpath
