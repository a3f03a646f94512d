#include "scenarios/input/text/number_style.hpp"

#include "platforms/text/words.hpp"

namespace parpath {
namespace {

/// Of the digits before the decimal mark. Empty unless `separator` sets apart groups of three.
std::optional<std::string> without_groups(std::string_view digits, std::string_view separator) {
  std::string plain;
  if (digits.starts_with('-') || digits.starts_with('+')) plain = digits.substr(0, 1);
  digits.remove_prefix(plain.size());
  const std::size_t lead = digits.find(separator);
  if (lead < 1 || lead > 3 || digits[0] == '0') return std::nullopt;
  plain += digits.substr(0, lead);
  for (digits.remove_prefix(lead); !digits.empty(); digits.remove_prefix(separator.size() + 3)) {
    if (!digits.starts_with(separator) || digits.size() < separator.size() + 3) return std::nullopt;
    plain += digits.substr(separator.size(), 3);
  }
  return parse_number<std::int64_t>(plain) ? std::optional(plain) : std::nullopt;
}

/// What the word means to someone whose decimal mark is `mark`.
std::optional<double> with_decimal_mark(std::string_view word, char mark) {
  const std::size_t at = std::min(word.find(mark), word.size());
  std::string whole(word.substr(0, at));
  for (const char* separator : {mark == '.' ? "," : ".", " ", "'", "\u00a0", "\u202f", "\u2019"}) {
    if (const auto plain = without_groups(whole, separator)) whole = *plain;
  }
  if (whole.find('.') != std::string::npos) return std::nullopt;
  if (at < word.size()) (whole += '.') += word.substr(at + 1);
  // Fortran writes an exponent with a D.
  if (const auto d = whole.find_first_of("dD"); d != std::string::npos && at < d) whole[d] = 'e';
  return parse_number<double>(whole);
}

}  // namespace

void NumberStyle::learn_from(std::string_view word) {
  if (word.find_first_of(".,") == std::string_view::npos) return;
  const bool fits_point = with_decimal_mark(word, '.').has_value();
  const bool fits_comma = with_decimal_mark(word, ',').has_value();
  has_decimal_point_ = has_decimal_point_ || (fits_point && !fits_comma);
  has_decimal_comma_ = has_decimal_comma_ || (fits_comma && !fits_point);
}

void NumberStyle::weigh_point(const LineReader& lines, std::string_view word) {
  // Checked by its shape first, as a file may have millions such as 12.345.
  if (doubtful_point_ && word.size() > 4 && word[word.size() - 4] == '.') return;
  learn_from(word);
  if (has_decimal_point_) return;
  doubtful_point_ = lines.fault(
      "{} may have a thousands point, as other numbers here have a decimal comma; write all with a "
      "decimal point",
      quote(word));
}

double NumberStyle::read_unusual(const LineReader& lines, std::string_view word,
                                 std::string_view what, const LookAhead& look_ahead) {
  const auto by_point = with_decimal_mark(word, '.');
  const auto by_comma = with_decimal_mark(word, ',');
  if (!by_point && !by_comma) throw lines.unexpected(what, word);
  file_name_ = lines.path().filename();
  if (!by_point || !by_comma || by_point == by_comma) {
    if (word.find_first_of(".,") != std::string_view::npos)
      (by_point ? has_decimal_point_ : has_decimal_comma_) = true;
    has_groups_ = has_groups_ || (by_point && word.find_first_of("dD") == std::string_view::npos);
    return by_point ? *by_point : *by_comma;
  }

  if (!std::exchange(has_looked_ahead_, true)) {
    const Visit learn = [&](std::string_view later) { learn_from(later); };
    if (look_ahead) look_ahead(learn);
    for (LineReader rest = lines; !look_ahead && (!rest.at_line_end() || rest.next_line());)
      learn(rest.word());
  }
  if (has_decimal_point_ == has_decimal_comma_) {
    throw lines.fault(
        "{} may have a decimal comma or a thousands comma; write it with a point, or with neither",
        quote(word));
  }
  has_groups_ = has_groups_ || has_decimal_point_;
  return has_decimal_point_ ? *by_point : *by_comma;
}

void NumberStyle::conclude(std::vector<std::string>& notes) const {
  if (has_decimal_comma_ && !has_decimal_point_ && doubtful_point_) throw Error(*doubtful_point_);
  if (has_decimal_comma_) notes.push_back(file_name_ + " is read with decimal commas");
  if (has_groups_) notes.push_back(file_name_ + " is read with thousands separators");
}

bool is_number_in_some_style(std::string_view word) {
  return with_decimal_mark(word, '.') || with_decimal_mark(word, ',');
}

}  // namespace parpath
