#include "scenarios/options/search_arguments.hpp"

#include "scenarios/options/option_values.hpp"

namespace parpath {
namespace {

std::vector<std::string_view> names_in(const auto& table) {
  std::vector<std::string_view> names;
  for (const auto& entry : table) names.push_back(entry.name);
  return names;
}

bool names_an_extension(const std::string& value) {
  return value.ends_with(".so");
}

/// An extension comes after all that are built in.
std::size_t built_in_or_extension(std::string_view option, const std::string& value,
                                  const auto& table) {
  return names_an_extension(value) ? table.size() : choice(option, value, names_in(table));
}

bool needs_messages(Method method) {
  return method == Method::wavefront || method == Method::extension;
}

void refuse_misfits(const RunArguments& given, const SearchSettings& settings) {
  const Algorithm& algorithm = settings.algorithm();
  const bool is_shared = settings.style == Style::shared;
  const auto refuse = [&](std::initializer_list<std::string_view> options, std::string_view reason,
                          std::string_view nearest) {
    for (const std::string_view option : options) {
      if (!option_named(option)->is_given_in(given)) continue;
      throw bad_input("--{} does not apply to {}{}, which {}; leave it out, or use {}", option,
                      algorithm.name, is_shared ? " in shared memory" : "", reason, nearest);
    }
  };
  if (!algorithm.takes_a_queue())
    refuse({"queue"}, "has its own order of nodes",
           algorithm.is_asynchronous() ? "--algorithm lanthier" : "--algorithm dijkstra");
  if (!algorithm.takes_a_safeguard())
    refuse({"safeguard"}, "needs none",
           algorithm.discipline.threshold ? "--algorithm slf-threshold" : "--algorithm slf");
  if (algorithm.method != Method::label_correcting)
    refuse({"synchronous"}, "is no label-correcting method", "--algorithm slf --style shared");
  if (algorithm.method == Method::delta_stepping)
    refuse({"one-queue"}, "has no queue", "--algorithm slf-lll-threshold --style shared");
  if (is_shared && needs_messages(algorithm.method))
    refuse({"style"}, "is made for messages", "--algorithm delta-stepping");
  if (algorithm.method == Method::wavefront)
    refuse({"poll-every", "detect-every"}, "looks for messages whenever it sends",
           "--algorithm lanthier");
  if (!is_shared) refuse({"one-queue", "synchronous"}, "sends messages here", "--style shared");

  const std::initializer_list<std::string_view> of_detectors{"termination", "detect-every",
                                                             "poll-every", "batch"};
  if (!algorithm.is_asynchronous())
    refuse(of_detectors, "works in rounds",
           is_shared ? "--algorithm lanthier --style messages" : "--algorithm lanthier");
  if (is_shared) refuse(of_detectors, "sends no messages", "--style messages");
  if (!settings.needs_partition())
    refuse({"partition", "tile", "tile-levels"}, "lets any thread take any node",
           "--algorithm lanthier with a queue for each thread");
}

}  // namespace

// The options that tune a search are the papers', so one of them means that their kernel is wanted.
std::string algorithm_for(const RunArguments& given) {
  if (names_an_extension(given.algorithm)) return given.algorithm;
  if (!given.algorithm.empty() && lower_case(given.algorithm) != "auto")
    return lower_case(given.algorithm);
  const bool is_tuned = std::ranges::any_of(run_options(), [&](const RunOption& option) {
    return option.group == std::string_view(search_group) &&
           option.name != std::string_view("algorithm") && option.is_given_in(given);
  });
  return given.command == Command::run && !is_tuned ? "wavefront" : "lanthier";
}

SearchSettings search_settings(const RunArguments& given) {
  const std::string name = algorithm_for(given);
  const bool is_wavefront = name == "wavefront";
  const std::string termination =
      is_wavefront && given.termination.empty() ? "four-counter" : given.termination;
  const SearchSettings settings{
      whole_number("--poll-every", given.poll_every, 1, 1),
      whole_number("--batch", given.batch, is_wavefront ? 384 : 1, 1),
      static_cast<Termination>(
          built_in_or_extension("--termination", termination, detector_kinds())),
      whole_number("--detect-every", given.detect_every, 0, 0),
      static_cast<std::uint32_t>(built_in_or_extension("--algorithm", name, algorithms)),
      static_cast<QueueKind>(choice("--queue", given.queue, queue_names)),
      whole_number("--safeguard", given.safeguard, 0, 2),
      static_cast<Style>(choice("--style", given.style, style_names)),
      given.one_queue,
      given.synchronous};
  refuse_misfits(given, settings);
  if (settings.detect_every != 0 && !kind_of(settings.termination).is_proven) {
    throw bad_input(
        "--detect-every does not apply to {}: it is served only by a rank that has no work",
        given.termination);
  }
  return settings;
}

ExtensionFiles extension_files(const RunArguments& given) {
  const auto path_in = [](const std::string& value) {
    return names_an_extension(value) ? std::filesystem::absolute(value).lexically_normal().string()
                                     : "";
  };
  ExtensionFiles files{path_in(given.algorithm), path_in(given.termination)};
  Extensions::load(files);
  return files;
}

}  // namespace parpath
