#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include "algorithms/graph/geometry.hpp"
#include "algorithms/support/errors.hpp"
#include "platforms/text/numbers.hpp"

namespace parpath {

/// A word from a file, made safe and short enough to show in a message.
std::string quote(std::string_view word);

/// Reads text a line and a word at a time. Every error names the file and the line.
class LineReader {
 public:
  /// A comment runs from any of `comment_marks` to the end of its line. `text` must outlive it.
  LineReader(std::string_view text, std::filesystem::path path,
             std::string_view comment_marks = {});

  /// Moves to the next line that holds a word. False at the end of the file.
  bool next_line();

  bool next_line_even_if_blank();

  /// As `next_line`, where the format promises more: `what` is what the file lacks if it ends here.
  void require_line(std::string_view what);

  bool at_line_end() const { return line_.empty(); }
  void require_line_end() const;

  /// Empty at the end of the line.
  std::string_view word();
  std::string_view peek_word() const;

  /// The next word as a number. `what` names it in an error.
  template <class Number>
  Number number(std::string_view what) {
    const std::string_view text = word();
    const auto value = parse_number<Number>(text);
    if (!value) throw unexpected(what, text);
    return *value;
  }

  double finite_number(std::string_view what);
  Point point();

  /// Refuses a header's count that the rest of the file is too short to hold, so that it is safe to
  /// allocate for.
  void require_room(std::uint64_t count, std::size_t least_bytes_each, std::string_view what) const;

  std::string_view rest_of_line() const { return line_; }
  std::string_view rest_of_file() const { return rest_; }
  std::string place() const { return fmt::format("{}:{}", path_.string(), line_number_); }
  const std::filesystem::path& path() const { return path_; }

  template <class... Args>
  Error fault(fmt::format_string<Args...> cause, Args&&... args) const {
    return bad_input("{}: {}", place(), fmt::format(cause, std::forward<Args>(args)...));
  }

  Error unexpected(std::string_view expected, std::string_view found) const;

 private:
  std::filesystem::path path_;
  std::string_view comment_marks_;
  std::string_view rest_;
  std::string_view line_;
  std::uint64_t line_number_ = 0;
};

}  // namespace parpath
