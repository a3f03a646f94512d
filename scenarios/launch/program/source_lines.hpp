#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "sim/protocol/program.hpp"

namespace parpath {

/// Turns places in a program's file into lines of its source, by addr2line.
class SourceLines {
 public:
  explicit SourceLines(std::filesystem::path program) : program_(std::move(program)) {}

  /// "search.c:40", or else the address. Empty if the place is not known.
  const std::string& of(CodePlace place);

  /// " at search.c:40", or nothing.
  std::string at(CodePlace place) { return place == 0 ? "" : " at " + of(place); }

 private:
  std::filesystem::path program_;
  std::map<CodePlace, std::string> known_{{0, ""}};
};

}  // namespace parpath
