#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/input/text/line_reader.hpp"

namespace parpath {

/// Reads numbers where commas do not part the fields, so that a comma in one may be a decimal
/// comma. Whether it is can only be told from the whole file: 1,234 alone might be a thousand.
class DecimalCommas {
 public:
  double read(const LineReader& lines, std::string_view word, std::string_view what) {
    if (const auto value = parse_number<double>(word)) return *value;
    std::string pointed(word);
    std::ranges::replace(pointed, ',', '.');
    const auto value = parse_number<double>(pointed);
    if (!value) throw lines.unexpected(what, word);

    file_name_ = lines.path().filename();
    if (!might_be_thousands(word)) {
      is_certain_ = true;
    } else if (!doubt_) {
      doubt_ = lines.fault(
          "{} may have a decimal comma or a thousands comma; write it with a point, or with "
          "neither",
          quote(word));
    }
    return *value;
  }

  /// At the end of the file: refuses it if the commas stayed in doubt, or else notes them.
  void conclude(std::vector<std::string>& notes) const {
    if (is_certain_) {
      notes.push_back(file_name_ + " is read with decimal commas");
    } else if (doubt_) {
      throw Error(*doubt_);
    }
  }

 private:
  static bool might_be_thousands(std::string_view word) {
    if (word.starts_with('-')) word.remove_prefix(1);
    const std::size_t comma = word.find(',');
    return comma >= 1 && comma <= 3 && word.size() == comma + 4 && word.front() != '0' &&
           word.find_first_of("eE") == std::string_view::npos;
  }

  std::string file_name_;
  bool is_certain_ = false;
  std::optional<Error> doubt_;
};

}  // namespace parpath
