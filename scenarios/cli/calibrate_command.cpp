// calibrate and validate.
#include <cmath>

#include "algorithms/support/median.hpp"
#include "platforms/properties.hpp"
#include "scenarios/calibrate/calibration.hpp"
#include "scenarios/calibrate/validation.hpp"
#include "scenarios/cli/commands.hpp"
#include "scenarios/debug/words.hpp"
#include "scenarios/format/json.hpp"
#include "scenarios/format/quantities.hpp"
#include "scenarios/options/option_values.hpp"
#include "scenarios/options/run_arguments.hpp"
#include "scenarios/system/output_file.hpp"

namespace parpath {
namespace {

std::string messages_in_words(const MessageModel& model) {
  return fmt::format("{} one way when empty, {} to send, {} a poll",
                     format_seconds(model.empty_one_way_s), format_seconds(model.send_s[0]),
                     format_seconds(model.poll_s));
}

Json prediction_json(const Prediction& prediction) {
  return {{"simulated", prediction.simulated},
          {"native", prediction.native},
          {"error", prediction.error()},
          {"native_spread", prediction.spread}};
}

void print_comparisons(const std::vector<Comparison>& comparisons) {
  constexpr std::string_view layout = "{:<21}{:>5}{:>11}{:>10}{:>9}{:>12}{:>12}{:>12}\n";
  const auto cell = [](const Prediction& prediction) {
    return fmt::format("{:+.0f} % ({:.0f})", 100 * prediction.error(), 100 * prediction.spread);
  };
  fmt::print(
      "Errors against the best and the median native run; in brackets, those runs' spread\n");
  fmt::print(layout, "", "ranks", "simulated", "native", "best", "median", "processed", "messages");
  for (const Comparison& one : comparisons) {
    fmt::print(layout, one.scenario, one.ranks, format_seconds(one.time_s.simulated),
               format_seconds(one.time_s.native),
               fmt::format("{:+.0f} %", 100 * one.best_time_s.error()), cell(one.time_s),
               cell(one.processed), one.ranks > 1 ? cell(one.messages) : "");
  }
}

}  // namespace

ExitStatus calibrate_command(const RunArguments& run, const CalibrateArguments& arguments,
                             const Installation& installation) {
  check_output("--out", arguments.out, {});
  if (extension_of(arguments.out) != ".xml")
    throw bad_input("--out {}: the name must end in .xml", arguments.out);
  const Calibration found =
      Calibration::measure(launch_in(run), installation, {arguments.quick, arguments.plain});
  write_file(arguments.out, found.platform_xml());

  const auto misfits = found.misfits();
  fmt::print("{}", labelled("Node", messages_in_words(found.within_node)));
  fmt::print("{}", labelled("Network", messages_in_words(found.between_nodes)));
  fmt::print("{}", labelled("Work", fmt::format("the prices fit {} probes to {}, at worst {}",
                                                misfits.size(), format_percent(median(misfits)),
                                                format_percent(misfits.back()))));
  fmt::print("{}", labelled("Crowding", fmt::format("{:.2f} times slower with all {} cores busy",
                                                    found.work.crowding, found.cores)));
  fmt::print("{}", labelled("Noise", format_percent(found.work.noise) + " between rounds"));
  fmt::print("\nNext: parpath validate --platform {}\n", quoted_path(arguments.out));
  if (found.launch.is_on_this_computer())
    print_notes({"the network is TCP within this computer; --hostfile measures a real one"});
  if (found.cores == 1) print_notes({"two ranks shared one core, so message times mean little"});
  return ExitStatus::done;
}

ExitStatus validate_command(const RunArguments& run, const ValidateArguments& arguments,
                            const Installation& installation) {
  const auto platform = PlatformFile::find(run.platform, installation.platforms());
  const std::string transport = platform.value_of(property::transport);
  ValidationPlan plan{
      run.platform, static_cast<Transport>(choice(property::transport, transport, transport_names)),
      run.graph,    arguments.only,
      {1},          static_cast<int>(whole_number("--rounds", arguments.rounds, 7, 1, 1000))};
  for (int ranks = 2; ranks <= native_core_count(); ranks *= 2) plan.rank_counts.push_back(ranks);
  if (transport.empty())
    print_notes({run.platform + " is not from parpath calibrate, so it is another machine"});

  const auto comparisons = compare_with_native(plan, installation);
  std::vector<double> errors;
  std::vector<double> best_errors;
  Json rows = Json::array();
  for (const Comparison& one : comparisons) {
    errors.push_back(std::abs(one.time_s.error()));
    best_errors.push_back(std::abs(one.best_time_s.error()));
    rows.push_back({{"scenario", one.scenario},
                    {"ranks", one.ranks},
                    {"time_s", prediction_json(one.time_s)},
                    {"best_time_s", prediction_json(one.best_time_s)},
                    {"processed", prediction_json(one.processed)},
                    {"messages", prediction_json(one.messages)}});
  }
  const double worst = std::ranges::max(errors);
  if (run.json) {
    fmt::print("{}", one_line({{"format", 1},
                               {"scenarios", rows},
                               {"median_time_error", median(errors)},
                               {"worst_time_error", worst},
                               {"median_best_time_error", median(best_errors)},
                               {"worst_best_time_error", std::ranges::max(best_errors)}}));
  } else {
    print_comparisons(comparisons);
    fmt::print("\nAgainst the median runs, the median error in time is {} and the worst {}.\n",
               format_percent(median(errors)), format_percent(worst));
    fmt::print("Against the best runs, which a busy machine disturbs least, they are {} and {}.\n",
               format_percent(median(best_errors)), format_percent(std::ranges::max(best_errors)));
  }
  return ExitStatus::done;
}

}  // namespace parpath
