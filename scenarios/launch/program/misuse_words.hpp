#pragma once

#include "scenarios/launch/program/source_lines.hpp"

namespace parpath {

/// "MPI_Isend at a.c:5 on rank 0 starts to send from it", for each of its one or two steps.
std::vector<std::string> steps_in_words(const Misuse& misuse, SourceLines& lines);

/// The rule, and then each step on a line of its own.
std::string paragraph_on(const Misuse& misuse, SourceLines& lines);

/// A line for each of the first few leaks, or else of the first few misuses.
std::vector<std::string> notes_on(const std::vector<Misuse>& misuses, bool leaks,
                                  SourceLines& lines);

}  // namespace parpath
