#include "scenarios/cli/commands.hpp"
#include "scenarios/cli/failure_folder.hpp"
#include "scenarios/report/explain/model_words.hpp"
#include "scenarios/support/quantities.hpp"
#include "scenarios/support/shell.hpp"

namespace parpath {
namespace {

constexpr const char* model_check_examples =
    R"(Any active rank may send work to any other or go passive, and any message may arrive next. Every
such execution within the bounds is tried, on the detector's real code.
Examples:
  parpath model-check --termination double-token
  parpath model-check --termination mine.so --ranks 4 --messages 4)";

const Option checked_detector_option{.name = "termination",
                                     .value_name = "NAME|FILE",
                                     .help = "A built-in detector, or your own .so",
                                     .traits = Option::required};
const Option model_ranks_option{
    .name = "ranks", .value_name = "N", .help = "Just so many (default: 1 to 4)"};
const Option model_messages_option{
    .name = "messages",
    .value_name = "M",
    .help = "The most work messages (default 6, and 3 on four ranks)"};
const Option receipts_option{
    .name = "rounds",
    .value_name = "R",
    .help = "The most of the detector's own messages to each rank, if it never repeats a state",
    .usual = std::to_string(ModelLimits().receipts)};
const Option states_option{.name = "states",
                           .value_name = "S",
                           .help = "The most states of one search, at about 60 bytes each",
                           .usual = std::to_string(ModelLimits().states)};

ExitStatus model_check(const Arguments& given, const Installation& installation) {
  const DetectorChoice detector = detector_named(given.word(checked_detector_option));
  ModelLimits limits{{},
                     {},
                     given.value(receipts_option).whole_number(1, 100000),
                     given.value(states_option).whole_number(1000)};
  if (given.has(model_ranks_option))
    limits.ranks = given.value(model_ranks_option).whole_number(1, most_model_ranks);
  if (given.has(model_messages_option))
    limits.messages = given.value(model_messages_option).whole_number(0, 100);
  const FailureFolder folder(given);
  const ModelReply reply = check_detector(detector, limits, installation);

  const bool is_safe = reply.failure == Failure::none;
  const std::string kind(name_of(reply.failure));
  const std::string file =
      is_safe ? ""
              : folder.save(CounterExample{detector, reply.ranks, reply.steps, kind}.text(), kind);
  Json json{{"format", 1},
            {"safe", is_safe},
            {"states", 0},
            {"failures", Json::array()},
            {"covered", Json::array()}};
  for (const ModelCoverage& search : reply.searches) {
    json["states"] = json["states"].get<std::uint64_t>() + search.states;
    if (!search.is_whole || (!is_safe && &search == &reply.searches.back())) continue;
    json["covered"].push_back(
        {{"ranks", search.bounds.ranks},
         {"messages", search.bounds.messages},
         {"rounds", search.met_most_receipts ? Json(limits.receipts) : Json()},
         {"safety_only", search.bounds.is_safety_only},
         {"states", search.states}});
  }
  if (json["covered"].empty() && is_safe)
    throw bad_input("--states {} is too few to cover anything", limits.states);
  if (!is_safe)
    json["failures"].push_back({{"kind", kind},
                                {"seed", nullptr},
                                {"file", file},
                                {"explanation", explain_counter_example(detector, reply)}});
  if (given.has("json")) {
    fmt::print("{}", one_line(json));
  } else if (is_safe) {
    fmt::print(
        "{} never declares termination early, and always declares it in the end, within these "
        "bounds.\n{}",
        detector.name(), describe_coverage(reply, limits));
  } else {
    fmt::print("{}\nNo failure has fewer work messages. To see it again: parpath replay {}\n",
               explain_counter_example(detector, reply), quoted_path(file));
  }
  return is_safe ? ExitStatus::done : ExitStatus::wrong_answer;
}

}  // namespace

Subcommand model_check_command() {
  return {"model-check",
          "Try a termination detector on every small execution",
          model_check_examples,
          {checked_detector_option, model_ranks_option, model_messages_option, receipts_option,
           states_option, failures_option, borrowed("json")},
          model_check};
}

}  // namespace parpath
