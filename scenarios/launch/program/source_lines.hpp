#pragma once

#include <map>
#include <string>

#include "scenarios/scenario/program.hpp"
#include "sim/protocol/program.hpp"

namespace parpath {

/// Turns places in a program's file into lines of its source, by addr2line.
class SourceLines {
 public:
  explicit SourceLines(const ProgramOptions& program) : program_(program) {}

  /// "search.c:40", or else the address. Empty if the place is not known.
  const std::string& of(CodePlace place);

  /// " at search.c:40", or nothing.
  std::string at(CodePlace place) { return place == 0 ? "" : " at " + of(place); }

  /// "MPI_Send at search.c:40"
  std::string call(const CallSite& site) { return site.name.data() + at(site.place); }

 private:
  const ProgramOptions& program_;
  std::map<CodePlace, std::string> known_{{0, ""}};
};

}  // namespace parpath
