#pragma once

#include <fmt/format.h>

#include <string>

#include "platforms/text/numbers.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/support/utf8.hpp"

namespace parpath {

/// Quoted if need be. A mark goes before what a spreadsheet would take for a formula.
inline std::string text_field(std::string text) {
  text = valid_utf8(std::move(text));
  if (text.find_first_of("=+-@\t\r") == 0 && !parse_number<double>(text)) text.insert(0, "'");
  if (text.find_first_of(",\"\r\n") == std::string::npos) return text;
  return fmt::format("\"{}\"", fmt::join(split(text, '"'), "\"\""));
}

}  // namespace parpath
