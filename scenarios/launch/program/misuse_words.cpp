#include "scenarios/launch/program/misuse_words.hpp"

#include <fmt/format.h>

#include "platforms/text/words.hpp"

namespace parpath {
namespace {

std::string how_often(const Misuse& misuse) {
  return misuse.count == 1 ? "" : fmt::format(" ({} times)", with_commas(misuse.count));
}

}  // namespace

std::vector<std::string> steps_in_words(const Misuse& misuse, SourceLines& lines) {
  std::vector<std::string> steps;
  for (const Misuse::Step* step : {&misuse.first, &misuse.second}) {
    if (step->rank != any_rank)
      steps.push_back(
          fmt::format("{} on rank {} {}", lines.call(step->call), step->rank, step->did));
  }
  return steps;
}

std::string paragraph_on(const Misuse& misuse, SourceLines& lines) {
  return fmt::format("  {}{}\n    {}\n", misuse.rule, how_often(misuse),
                     fmt::join(steps_in_words(misuse, lines), "\n    "));
}

std::vector<std::string> notes_on(const std::vector<Misuse>& misuses, bool leaks,
                                  SourceLines& lines) {
  constexpr std::size_t most_notes = 5;
  std::vector<std::string> notes;
  std::size_t count = 0;
  for (const Misuse& misuse : misuses) {
    if (misuse.is_leak != leaks || ++count > most_notes) continue;
    notes.push_back(fmt::format("{}: {}{}: {}", leaks ? "leak" : "misuse", misuse.rule,
                                how_often(misuse),
                                fmt::join(steps_in_words(misuse, lines), ", and ")));
  }
  if (count > most_notes)
    notes.push_back(
        fmt::format("--json lists {} more {}", count - most_notes, leaks ? "leaks" : "misuses"));
  return notes;
}

}  // namespace parpath
