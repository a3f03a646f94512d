#include "scenarios/study/study_plan.hpp"

#include <fmt/format.h>

#include <set>

#include "algorithms/support/random.hpp"
#include "platforms/text/numbers.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/input/load_input.hpp"
#include "scenarios/input/place_file.hpp"
#include "scenarios/scenario/options/parts.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {
namespace {

constexpr std::string_view per_rank = "*ranks";

using Choice = std::vector<std::pair<const Option*, Sweep::Value>>;

std::vector<Choice> combinations(const std::vector<Sweep>& sweeps) {
  constexpr std::size_t most = 100000;
  std::vector<Choice> all(1);
  for (const Sweep& sweep : sweeps) {
    if (all.size() * sweep.values.size() > most)
      throw bad_input("the study has over {} points", with_commas(most));
    std::vector<Choice> longer;
    for (const Choice& start : all) {
      for (const Sweep::Value& value : sweep.values)
        longer.emplace_back(start).emplace_back(sweep.option, value);
    }
    all = std::move(longer);
  }
  return all;
}

/// "500*ranks" becomes 2000 on four.
std::string grown(std::string text, std::uint64_t rank_count) {
  for (std::size_t mark = 0; (mark = text.find(per_rank)) != std::string::npos;) {
    const std::size_t start = mark == 0 ? 0 : text.find_last_not_of("0123456789", mark - 1) + 1;
    const auto share = parse_number<std::uint32_t>(text.substr(start, mark - start));
    if (!share) break;
    text.replace(start, mark + per_rank.size() - start, std::to_string(*share * rank_count));
  }
  return text;
}

/// Without what cannot matter to one rank, more points share a baseline.
Arguments on_one_rank(Arguments arguments) {
  arguments.set("ranks", "1");
  if (arguments.command == Command::run) arguments.set("algorithm", algorithm_for(arguments));
  if (arguments.has("idle-master")) arguments.set("algorithm", "floyd-rows");
  for (const Option* option : arguments.options()) {
    const bool prices_polls = option->name == "poll-cost" || option->name == "communication";
    if (option->is(Option::of_many_ranks) && !(prices_polls && arguments.has("paper-loop")))
      arguments.clear(*option);
  }
  return arguments;
}

std::uint64_t rank_count_in(const std::string& ranks) {
  const std::string lower = lower_case(ranks);
  std::uint64_t count = 1;
  for (const std::string_view factor : split(lower, 'x'))
    count *= parse_number<std::uint32_t>(factor).value_or(1);
  return count;
}

bool is_auto(const Arguments& arguments) {
  return lower_case(arguments.value("algorithm").text) == "auto";
}

/// Whether a run that the first release stored would not do: it had a set-up that was not timed, or
/// left a choice to parpath that is now made otherwise.
bool outdates_first_release(const Arguments& arguments) {
  if (arguments.command != Command::run) return arguments.command == Command::paths;

  return lower_case(arguments.word("partition")) == "front" ||
         (algorithm_for(arguments) == "wavefront" &&
          (is_auto(arguments) || (!arguments.has("partition") && arguments.word("ranks") != "1")));
}

class Planner {
 public:
  Planner(const StudyFile& study, const Installation& installation)
      : study_(study), installation_(installation) {}

  StudyPlan plan() {
    for (const StudyCase& one : study_.cases.empty() ? std::vector<StudyCase>(1) : study_.cases) {
      std::vector<Sweep> sweeps = study_.options;
      std::erase_if(sweeps, [&](const Sweep& sweep) {
        return std::ranges::count(one.options, sweep.option, &Sweep::option) > 0;
      });
      sweeps.insert(sweeps.end(), one.options.begin(), one.options.end());
      if (study_.cases.size() > 1) note_as_swept("case");
      for (const Sweep& sweep : sweeps) {
        if (sweep.values.size() > 1) note_as_swept(std::string(sweep.option->name));
      }
      const std::vector<Choice> choices = combinations(sweeps);
      // The points of one case are compared, so `auto` must mean one algorithm in all.
      needs_lanthier_ = false;
      needs_lanthier_ =
          study_.command == Command::run && std::ranges::any_of(choices, [&](const Choice& choice) {
            const Arguments arguments = arguments_for(choice, 1, 0);
            return is_auto(arguments) && algorithm_for(arguments) == "lanthier";
          });
      for (const Choice& choice : choices) add_point(one.name, choice);
    }
    return std::move(plan_);
  }

 private:
  void note_as_swept(const std::string& key) {
    if (std::ranges::count(plan_.swept, key) == 0) plan_.swept.push_back(key);
  }

  void add_point(const std::string& case_name, const Choice& choice) {
    StudyPoint point;
    if (!case_name.empty()) point.at["case"] = case_name;
    for (const auto& [option, value] : choice) {
      std::string& shown = point.at[std::string(option->name)];
      shown = value.empty() ? "false" : fmt::to_string(fmt::join(value, " "));
      point.is_weak = point.is_weak || shown.find(per_rank) != std::string::npos;
      if (study_.queries > 0 && !value.empty() &&
          (option == option_named("from") || option == option_named("to")))
        throw bad_input("the study has random queries, and also gives {}; use one or the other",
                        option->name);
    }
    if (point.is_weak && !point.at.contains("ranks"))
      throw bad_input("the study scales by *ranks, but gives no ranks");
    const std::uint64_t rank_count = rank_count_in(point.at["ranks"]);
    if (point.at["ranks"].empty()) point.at.erase("ranks");
    for (std::uint64_t query = 0; query < std::max(study_.queries, 1U); ++query) {
      const auto baseline =
          study_.has_baseline ? std::optional(run_for(on_one_rank(arguments_for(choice, 1, query))))
                              : std::nullopt;
      point.queries.push_back({run_for(arguments_for(choice, rank_count, query)), baseline});
    }
    plan_.points.push_back(std::move(point));
  }

  Arguments arguments_for(const Choice& choice, std::uint64_t rank_count,
                          std::uint64_t query) const {
    Arguments arguments;
    arguments.command = study_.command;
    for (auto [option, value] : choice) {
      for (std::string& word : value) word = grown(word, rank_count);
      if (option->may_name_a_file() && !value.empty() && exists(study_.folder / value[0]))
        value[0] = study_.command == Command::exec ? absolute(study_.folder / value[0])
                                                   : study_.folder / value[0];
      arguments.set_words(*option, value);
    }
    // Where a study sets threads beside messages, what is said of messages is for the others.
    const bool compares_styles =
        study_.cases.size() > 1 || std::ranges::count(plan_.swept, "style") > 0;
    for (const Option* option : arguments.options()) {
      if (compares_styles && option->is(Option::of_messages) &&
          lower_case(arguments.word("style")) == "shared")
        arguments.clear(*option);
    }
    if (needs_lanthier_ && is_auto(arguments) && algorithm_for(arguments) != "lanthier")
      arguments.set("algorithm", "lanthier");
    const std::uint64_t seed = 2 * (study_.seed * std::uint64_t{100000} + query);
    if (study_.queries > 0) arguments.set("from", fmt::format("random:{}", seed));
    if (study_.queries > 0 && !study_.is_one_to_all)
      arguments.set("to", fmt::format("random:{}", seed + 1));
    return arguments;
  }

  std::size_t run_for(const Arguments& arguments) {
    std::string input = fmt::format("{} {} {}", PARPATH_VERSION, name_of(arguments.command),
                                    checksums_of_files(arguments));
    std::string rest = outdates_first_release(arguments) ? "\nedition 2" : "";
    for (const Option* option : arguments.options()) {
      Arguments::Words words = arguments.words(*option);
      // Where a file lies does not matter, so shards may see it by different paths.
      if (option->may_name_a_file() && std::filesystem::exists(words[0]))
        words = {checksum(words[0])};
      const bool is_fixed_place =
          (study_.queries == 0 && (option->name == "from" || option->name == "to")) ||
          (option->group == OptionGroup::query && option->is(Option::names_an_input));
      (option->is_of_input() || is_fixed_place ? input : rest) +=
          fmt::format("\n{} {}", option->name, fmt::join(words, "\n"));
    }
    const auto [entry, is_new] = run_of_text_.try_emplace(input + rest, plan_.runs.size());
    if (is_new)
      plan_.runs.push_back({in_study_folder(arguments), hash_of(input + rest), hash_of(input)});
    return entry->second;
  }

  Arguments in_study_folder(Arguments arguments) const {
    if (arguments.command == Command::exec)
      arguments.set("directory", absolute(study_.folder / "." / arguments.word("directory")));
    return arguments;
  }

  /// Of those that are read without being named, such as coordinates beside a network.
  std::string checksums_of_files(const Arguments& arguments) {
    std::string key(name_of(arguments.command));
    for (const Option* option : arguments.options()) {
      if (option->is_of_input() || option->is(Option::names_an_input) ||
          option->group == OptionGroup::program)
        key += fmt::format("\n{} {}", option->name, fmt::join(arguments.words(*option), "\n"));
    }
    const auto [entry, is_new] = checksums_of_input_.try_emplace(key);
    std::string& all = entry->second;
    if (!is_new) return all;
    try {
      std::vector<std::filesystem::path> files =
          arguments.command == Command::exec
              ? program_in(in_study_folder(arguments)).files_among_arguments()
              : input_files(input_in(arguments, installation_));
      for (const char* option : {"from-file", "to-file", "sites", "to-sites"})
        std::ranges::copy(place_files({{}, {}, arguments.word(option)}), std::back_inserter(files));
      for (const auto& file : files) {
        plan_.inputs.push_back(file);
        all += checksum(file);
      }
    } catch (const Error& error) {
      all = error.what();  // The run will fail in the same words.
    }
    return all;
  }

  const std::string& checksum(const std::filesystem::path& file) {
    if (!checksums_.contains(file)) checksums_.emplace(file, checksum_of(file));
    return checksums_[file];
  }

  static std::string hash_of(std::string_view text) {
    std::uint64_t hash = 0;
    for (const unsigned char letter : text) hash = scramble(hash ^ letter);
    return fmt::format("{:016x}", hash);
  }

  const StudyFile& study_;
  const Installation& installation_;
  StudyPlan plan_;
  bool needs_lanthier_ = false;
  std::map<std::string, std::size_t> run_of_text_;
  std::map<std::filesystem::path, std::string> checksums_;
  std::map<std::string, std::string> checksums_of_input_;
};

}  // namespace

StudyPlan StudyPlan::of(const StudyFile& study, const Installation& installation) {
  return Planner(study, installation).plan();
}

}  // namespace parpath
