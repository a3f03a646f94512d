// Numbers as people read them.
#pragma once

#include <fmt/format.h>

#include <string>

namespace parpath {

/// One line of a summary.
inline std::string labelled(std::string_view label, std::string_view text) {
  return fmt::format("{:<10}{}\n", label, text);
}

/// Several lines of one, broken between words. Nothing if there is no text.
inline std::string labelled_paragraph(std::string_view label, std::string_view text) {
  constexpr std::size_t width = 88;
  std::string lines;
  while (!text.empty()) {
    const std::size_t end =
        text.size() <= width ? text.size() : std::min(text.size(), text.rfind(' ', width));
    lines += labelled(lines.empty() ? label : "", text.substr(0, end));
    text.remove_prefix(std::min(text.size(), end + 1));
  }
  return lines;
}

inline std::string format_seconds(double seconds) {
  if (seconds >= 99.95) return fmt::format("{:.0f} s", seconds);
  if (seconds >= 0.9995 || seconds == 0) return fmt::format("{:.3g} s", seconds);
  if (seconds >= 0.9995e-3) return fmt::format("{:.3g} ms", seconds * 1e3);
  return fmt::format("{:.3g} us", seconds * 1e6);
}

/// For an estimate of how long the user must wait.
inline std::string in_round_figures(double seconds) {
  if (seconds < 90) return fmt::format("{:.0f} s", seconds);
  return seconds < 5400 ? fmt::format("{:.0f} min", seconds / 60)
                        : fmt::format("{:.0f} hours", seconds / 3600);
}

inline std::string format_percent(double fraction) {
  return fmt::format("{:.0f} %", fraction * 100);
}

inline std::string format_share(double part, double whole) {
  return format_percent(whole > 0 ? part / whole : 0);
}

}  // namespace parpath
