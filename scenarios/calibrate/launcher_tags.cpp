#include "scenarios/calibrate/launcher_tags.hpp"

#include <algorithm>
#include <optional>

#include "platforms/text/numbers.hpp"
#include "platforms/text/words.hpp"

namespace parpath {
namespace {

/// As in "Thu May  7 10:39:20 2020".
void drop_final_time(std::string_view& text) {
  constexpr std::string_view shape = "??? ??? ?? ??:??:?? ????";
  const auto fits = [](char wanted, char seen) { return wanted == '?' || wanted == seen; };
  if (text.size() >= shape.size() &&
      std::ranges::equal(shape, text.substr(text.size() - shape.size()), fits))
    text.remove_suffix(shape.size());
}

/// Drops the likes of "[TIME][JOB,RANK][HOST:PID]", and gives the rank if that is among them.
std::optional<unsigned> drop_final_brackets(std::string_view& text) {
  std::optional<unsigned> rank;
  while (text.ends_with(']') && text.rfind('[') != std::string_view::npos) {
    const std::size_t open = text.rfind('[');
    const std::string_view inside = text.substr(open + 1, text.size() - open - 2);
    if (const auto number = parse_number<unsigned>(split(inside, ',').back())) rank = number;
    text = text.substr(0, open);
  }
  return rank;
}

/// Open MPI 4 tags each piece as it arrives, so a tag may stand within a line, or within a number.
std::string without_open_mpi_tags(std::string_view line) {
  constexpr std::string_view tag_end = "<stdout>:";
  const std::size_t first_end = line.find(tag_end);
  if (std::min(line.find("<stderr>:"), line.find("<stddiag>:")) < first_end) return {};
  std::string text;
  for (std::size_t end = first_end; end != std::string_view::npos; end = line.find(tag_end)) {
    std::string_view before = line.substr(0, end);
    const bool is_other_rank = drop_final_brackets(before).value_or(0) != 0;
    drop_final_time(before);
    text += before;
    if (is_other_rank) return text;
    line.remove_prefix(end + tag_end.size());
  }
  return text += line;
}

/// MPICH and Intel MPI too tag each piece of a line.
std::string without_each(std::string_view tag, std::string_view line) {
  std::string text;
  for (std::size_t at = line.find(tag); at != std::string_view::npos; at = line.find(tag)) {
    text += line.substr(0, at);
    line.remove_prefix(at + tag.size());
  }
  return text += line;
}

}  // namespace

std::string without_launcher_tags(std::string_view line) {
  line = trim(line);
  // Slurm's label for the first component of a heterogeneous job stands before the rank's.
  const std::string_view labelled = line.starts_with("P0 ") ? trim(line.substr(3)) : line;
  const std::string_view first = labelled.substr(0, labelled.find_first_of(" \t"));
  const bool is_slurm = first.ends_with(':');                            // "12: "
  const bool is_hydra = first.starts_with('[') && first.ends_with(']');  // "[12] "
  if (is_slurm || is_hydra) {
    const std::string_view digits = first.substr(0, first.size() - 1).substr(is_hydra ? 1 : 0);
    if (const auto rank = parse_number<unsigned>(digits)) {
      if (*rank != 0) return {};
      return is_hydra ? without_each("[0] ", std::string(line) + " ")
                      : std::string(labelled.substr(first.size()));
    }
  }
  return without_open_mpi_tags(line);
}

}  // namespace parpath
