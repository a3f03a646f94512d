#include "scenarios/scenario/program.hpp"

#include "algorithms/support/errors.hpp"
#include "platforms/text/numbers.hpp"
#include "platforms/text/words.hpp"

namespace parpath {
namespace {

bool is_count_flag(const std::string& word) {
  return word == "-n" || word == "-np";
}

ProgramOptions::Part part_from(std::vector<std::string> words, std::size_t number) {
  constexpr Rank most = 1 << 16;
  Rank count = 0;
  if (!words.empty() && is_count_flag(words[0])) {
    count = words.size() > 1 ? parse_number<Rank>(words[1]).value_or(0) : 0;
    if (count < 1 || count > most)
      throw bad_input("command {} after --: {} needs a number of ranks", number, words[0]);
    words.erase(words.begin(), words.begin() + 2);
  }
  if (words.empty()) throw bad_input("command {} after -- has no program", number);
  return {count, std::move(words)};
}

}  // namespace

std::vector<ProgramOptions::Part> ProgramOptions::parts_of(const std::vector<std::string>& words) {
  if (words.empty() || !is_count_flag(words[0])) return {{0, words}};
  std::vector<Part> parts;
  for (auto first = words.begin();; ++first) {
    const auto colon = std::find(first, words.end(), ":");
    parts.push_back(part_from({first, colon}, parts.size() + 1));
    if (colon == words.end()) break;
    first = colon;
  }
  if (std::ranges::count(parts, 0, &Part::rank_count) > 1)
    throw bad_input(
        "of the commands after --, only one may leave out -n, and take the other ranks");
  return parts;
}

void ProgramOptions::share_out(Rank rank_count) {
  std::int64_t counted_ranks = 0;
  for (const Part& part : parts) counted_ranks += part.rank_count;
  const auto open = std::ranges::find(parts, 0, &Part::rank_count);
  if (open == parts.end() ? counted_ranks != rank_count : counted_ranks >= rank_count) {
    throw bad_input("the commands after -- ask for {}{}, and the run has {}",
                    open == parts.end() ? "" : "over ", counted(counted_ranks, "rank"), rank_count);
  }
  if (open != parts.end()) open->rank_count = rank_count - static_cast<Rank>(counted_ranks);
}

std::vector<std::filesystem::path> ProgramOptions::named_files() const {
  std::vector<std::filesystem::path> files;
  for (const Part& part : parts) files.push_back(part.file);
  if (!input.empty()) files.push_back(input);
  return files;
}

std::vector<std::filesystem::path> ProgramOptions::files_among_arguments() const {
  std::vector<std::filesystem::path> files;
  std::error_code ignored;
  for (const Part& part : parts) {
    for (auto word = part.command.begin() + 1; word != part.command.end(); ++word) {
      if (is_regular_file(directory / *word, ignored)) files.push_back(directory / *word);
    }
  }
  return files;
}

}  // namespace parpath
