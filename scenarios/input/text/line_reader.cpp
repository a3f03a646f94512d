#include "scenarios/input/text/line_reader.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "scenarios/support/utf8.hpp"

namespace parpath {
namespace {

bool is_blank(char letter) {
  return letter == ' ' || letter == '\t' || letter == '\r';
}

void skip_blanks(std::string_view& text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
}

}  // namespace

std::string quote(std::string_view word) {
  constexpr std::size_t longest = 40;
  std::string shown;
  for (std::size_t count = 0; count < longest && !word.empty(); ++count) {
    const auto code = static_cast<unsigned char>(word[0]);
    const std::size_t size = code < 0x20 || code == 0x7f ? 0 : character_size(word);
    shown += size > 0 ? std::string(word.substr(0, size)) : fmt::format("\\x{:02x}", code);
    word.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return '"' + shown + (word.empty() ? "\"" : "...\"");
}

LineReader::LineReader(std::string_view text, std::filesystem::path path,
                       std::string_view comment_marks)
    : path_(std::move(path)), comment_marks_(comment_marks), rest_(text) {}

bool LineReader::next_line_even_if_blank() {
  line_ = {};
  if (rest_.empty()) return false;
  line_ = rest_.substr(0, rest_.find('\n'));
  rest_.remove_prefix(std::min(rest_.size(), line_.size() + 1));
  for (const char mark : comment_marks_) line_ = line_.substr(0, line_.find(mark));
  skip_blanks(line_);
  ++line_number_;
  return true;
}

bool LineReader::next_line() {
  while (next_line_even_if_blank() && line_.empty()) {
  }
  return !line_.empty();
}

void LineReader::require_line(std::string_view what) {
  if (!next_line()) throw fault("the file ends early, without {}", what);
}

void LineReader::require_line_end() const {
  if (!at_line_end()) throw unexpected("the end of the line", peek_word());
}

std::string_view LineReader::peek_word() const {
  return {line_.begin(), std::ranges::find_if(line_, [](char letter) { return is_blank(letter); })};
}

std::string_view LineReader::word() {
  const std::string_view found = peek_word();
  line_.remove_prefix(found.size());
  skip_blanks(line_);
  return found;
}

double LineReader::finite_number(std::string_view what) {
  const std::string_view text = peek_word();
  const auto value = number<double>(what);
  if (!std::isfinite(value)) throw unexpected(what, text);
  return value;
}

Point LineReader::point() {
  return {finite_number("a number for x"), finite_number("a number for y"),
          finite_number("a number for z")};
}

void LineReader::require_room(std::uint64_t count, std::size_t least_bytes_each,
                              std::string_view what) const {
  // This line's end is in neither view, and the last line may have none.
  if (count > (line_.size() + rest_.size() + 2) / least_bytes_each) {
    throw fault("the header promises {} {}, more than the file can hold", count, what);
  }
}

Error LineReader::unexpected(std::string_view expected, std::string_view found) const {
  std::string pointed(found);
  std::ranges::replace(pointed, ',', '.');
  const bool decimal_comma = pointed != found && parse_number<double>(pointed);
  return fault("expected {}, found {}{}", expected,
               found.empty() ? "the end of the line" : quote(found),
               decimal_comma ? "; write numbers with a decimal point and no commas" : "");
}

}  // namespace parpath
