#include <cmath>

#include "native/median.hpp"
#include "platforms/properties.hpp"
#include "scenarios/calibrate/published.hpp"
#include "scenarios/calibrate/validation.hpp"
#include "scenarios/cli/commands.hpp"
#include "scenarios/scenario/find_platform.hpp"
#include "scenarios/support/json.hpp"
#include "scenarios/support/notes.hpp"
#include "scenarios/support/quantities.hpp"

namespace parpath {
namespace {

const Option calibrated_option{
    .name = "platform", .value_name = "FILE", .help = "From parpath calibrate"};
const Option published_option{.name = "published",
                              .help = "Predict the collectives of real clusters instead"};
const Option clusters_option{
    .name = "clusters",
    .value_name = "DIR",
    .help = "Their benchmarks, a folder each (default: shared/clusters, beside the checkout)"};
const Option roads_option{
    .name = "graph", .value_name = "FILE", .help = "Real roads (default: generated ones)"};
const Option only_option{
    .name = "only", .value_name = "TEXT", .help = "The scenarios with this in their names"};
const Option rounds_option{
    .name = "rounds", .value_name = "N", .help = "Native runs of each", .usual = "7"};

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

std::vector<double> sizes_of_errors(std::vector<double> errors) {
  for (double& error : errors) error = std::abs(error);
  return errors;
}

Json published_json(const PublishedCluster& cluster) {
  Json json{{"name", cluster.name}, {"benchmarks", Json::array()}};
  std::array<std::vector<double>, 2> errors;
  for (const PublishedComparison& one : cluster.comparisons) {
    const std::vector<double> own = one.errors();
    std::ranges::copy(sizes_of_errors(own), std::back_inserter(errors[one.is_fitted() ? 0 : 1]));
    Json row{
        {"benchmark", name_of(one.benchmark)},
        {"nodes", one.nodes},
        {"ranks", one.ranks},
        {"fitted", one.is_fitted()},
        {"median_error", median(sizes_of_errors(own))},
        {"worst_error", std::ranges::max(own, {}, [](double error) { return std::abs(error); })}};
    for (const auto& [bytes, seconds] : one.measured.points)
      row["sizes"].push_back({{"bytes", std::lround(bytes)},
                              {"measured_s", seconds},
                              {"simulated_s", one.simulated.at(bytes)}});
    json["benchmarks"].push_back(row);
  }
  json["median_fitted_error"] = median(errors[0]);
  json["median_predicted_error"] = median(errors[1]);
  return json;
}

ExitStatus validate_published(const Arguments& given, const Installation& installation) {
  if (const auto option = given.first_of({calibrated_option, roads_option, rounds_option}))
    throw bad_input("--published runs nothing here, so it takes no {}", *option);
  const std::filesystem::path folder =
      given.has(clusters_option)
          ? std::filesystem::path(given.word(clusters_option))
          : installation.root.parent_path().parent_path() / "shared/clusters";
  if (!is_directory(folder))
    throw bad_input("{}: no such folder; --clusters names one with the benchmarks' output",
                    folder.string());
  Json json{{"format", 1}};
  for (const PublishedCluster& cluster :
       compare_with_published(folder, given.word(only_option), installation))
    json["clusters"].push_back(published_json(cluster));
  if (given.has("json")) {
    fmt::print("{}", one_line(json));
    return ExitStatus::done;
  }
  constexpr std::string_view layout = "  {:<11}{:<11}{:>5}{:>7}{:>14}{:>9}\n";
  for (const Json& cluster : json["clusters"]) {
    fmt::print(
        "{}: the median error is {} in the predicted collectives, and {} in the fitted curves\n",
        cluster["name"].get<std::string>(), format_percent(cluster["median_predicted_error"]),
        format_percent(cluster["median_fitted_error"]));
    fmt::print(layout, "", "", "nodes", "ranks", "median error", "worst");
    for (const Json& row : cluster["benchmarks"]) {
      fmt::print(layout, row["benchmark"].get<std::string>(),
                 row["fitted"] == true ? "fitted" : "predicted", row["nodes"].get<int>(),
                 row["ranks"].get<int>(), format_percent(row["median_error"]),
                 fmt::format("{:+.0f} %", 100 * row["worst_error"].get<double>()));
    }
  }
  return ExitStatus::done;
}

ExitStatus validate(const Arguments& given, const Installation& installation) {
  if (given.first_of({published_option, clusters_option}))
    return validate_published(given, installation);
  if (!given.has(calibrated_option))
    throw bad_input("--platform is required, unless you give --published");
  const std::string platform = given.word(calibrated_option);
  const std::string transport = find_platform(platform, installation).value_of(property::transport);
  ValidationPlan plan{platform,
                      transport == "tcp" ? Transport::tcp : Transport::shm,
                      given.word(roads_option),
                      given.word(only_option),
                      {1},
                      static_cast<int>(given.value(rounds_option).whole_number(1, 1000))};
  for (int ranks = 2; ranks <= native_core_count(); ranks *= 2) plan.rank_counts.push_back(ranks);
  if (transport.empty())
    print_notes({platform + " is not from parpath calibrate, so it is another machine"});

  const auto comparisons = compare_with_native(plan, installation);
  std::vector<double> errors;
  std::vector<double> best_errors;
  std::vector<double> signed_errors;
  Json rows = Json::array();
  for (const Comparison& one : comparisons) {
    errors.push_back(std::abs(one.time_s.error()));
    signed_errors.push_back(one.time_s.error());
    best_errors.push_back(std::abs(one.best_time_s.error()));
    rows.push_back({{"scenario", one.scenario},
                    {"ranks", one.ranks},
                    {"time_s", prediction_json(one.time_s)},
                    {"best_time_s", prediction_json(one.best_time_s)},
                    {"processed", prediction_json(one.processed)},
                    {"messages", prediction_json(one.messages)}});
  }
  const double worst = std::ranges::max(errors);
  if (given.has("json")) {
    fmt::print("{}", one_line({{"format", 1},
                               {"scenarios", rows},
                               {"median_time_error", median(errors)},
                               {"worst_time_error", worst},
                               {"time_bias", median(signed_errors)},
                               {"median_best_time_error", median(best_errors)},
                               {"worst_best_time_error", std::ranges::max(best_errors)}}));
  } else {
    print_comparisons(comparisons);
    fmt::print("\nAgainst the median runs, the median error in time is {} and the worst {}.\n",
               format_percent(median(errors)), format_percent(worst));
    fmt::print("With their signs, the errors have a median of {:+.0f} %.\n",
               100 * median(signed_errors));
    fmt::print("Against the best runs, which a busy machine disturbs least, they are {} and {}.\n",
               format_percent(median(best_errors)), format_percent(std::ranges::max(best_errors)));
  }
  return ExitStatus::done;
}

}  // namespace

Subcommand validate_command() {
  return {"validate",
          "Compare the simulator with real runs",
          "Ranks talk as they did in the calibration.\n\nExample:\n  parpath validate --platform "
          "mine.xml",
          {calibrated_option, roads_option, only_option, rounds_option, published_option,
           clusters_option, borrowed("json")},
          validate};
}

}  // namespace parpath
