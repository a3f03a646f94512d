#include "scenarios/cli/search_arguments.hpp"

#include "scenarios/cli/option_values.hpp"

namespace parpath {
namespace {

std::vector<std::string_view> names_in(const auto& table) {
  std::vector<std::string_view> names;
  for (const auto& entry : table) names.push_back(entry.name);
  return names;
}

void refuse_misfits(const RunArguments& given, const Algorithm& algorithm) {
  const auto refuse = [&](std::string_view option, const std::string& value,
                          std::string_view reason, std::string_view nearest) {
    if (value.empty()) return;
    throw bad_input("{} does not apply to {}, which {}; leave it out, or use --algorithm {}",
                    option, algorithm.name, reason, nearest);
  };
  if (!algorithm.takes_a_queue())
    refuse("--queue", given.queue, "has its own order of nodes",
           algorithm.is_asynchronous() ? "lanthier" : "dijkstra");
  if (!algorithm.takes_a_safeguard())
    refuse("--safeguard", given.safeguard, "needs none",
           algorithm.discipline.threshold ? "slf-threshold" : "slf");
  if (algorithm.is_asynchronous()) return;
  for (const auto& [option, value] : {std::pair{"--termination", given.termination},
                                      {"--detect-every", given.detect_every},
                                      {"--poll-every", given.poll_every},
                                      {"--batch", given.batch}}) {
    refuse(option, value, "works in rounds", "lanthier");
  }
}

}  // namespace

SearchSettings search_settings(const RunArguments& given) {
  const std::string name = lower_case(given.algorithm) == "auto" ? "" : given.algorithm;
  const SearchSettings settings{
      whole_number("--poll-every", given.poll_every, 1, 1),
      whole_number("--batch", given.batch, 1, 1),
      static_cast<Termination>(
          choice("--termination", given.termination, names_in(detector_kinds()))),
      whole_number("--detect-every", given.detect_every, 0, 0),
      static_cast<std::uint32_t>(choice("--algorithm", name, names_in(algorithms))),
      static_cast<QueueKind>(
          choice("--queue", given.queue, {queue_names.begin(), queue_names.end()})),
      whole_number("--safeguard", given.safeguard, 0, 2)};
  refuse_misfits(given, settings.algorithm());
  if (settings.detect_every != 0 && !kind_of(settings.termination).is_proven) {
    throw bad_input("--detect-every does not apply to {}: a busy rank keeps the done token",
                    given.termination);
  }
  return settings;
}

void spell_out_search(const SearchSettings& settings, RunArguments& arguments) {
  arguments.algorithm = settings.algorithm().name;
  if (settings.algorithm().takes_a_queue()) arguments.queue = name_of(settings.queue);
  if (!settings.algorithm().is_asynchronous()) return;
  arguments.poll_every = std::to_string(settings.poll_every);
  arguments.batch = std::to_string(settings.batch);
  arguments.termination = kind_of(settings.termination).name;
  arguments.detect_every = std::to_string(settings.detect_every);
}

}  // namespace parpath
