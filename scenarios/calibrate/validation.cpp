#include "scenarios/calibrate/validation.hpp"

#include <list>

#include "native/median.hpp"
#include "scenarios/launch/solve.hpp"

namespace parpath {
namespace {

// Every choice that differs between a native and a simulated run's defaults is spelled out.
constexpr std::array<std::pair<std::string_view, std::string_view>, 9> validation_cases{{
    {"terrain, wavefront",
     "run --vertices 30000 --from cell:200,150 --algorithm wavefront --partition front"},
    {"terrain, lanthier", "run --vertices 30000 --from cell:200,150 --algorithm lanthier"},
    {"roads, wavefront",
     "run --graph ROADS --from random:3 --algorithm wavefront --partition front"},
    {"roads, lanthier", "run --graph ROADS --from random:3 --algorithm lanthier"},
    {"raster, wavefront",
     "run --cost ELEVATIONS --radius 2 --from cell:99,99 --algorithm wavefront --partition front"},
    {"raster, lanthier", "run --cost ELEVATIONS --radius 2 --from cell:99,99 --algorithm lanthier"},
    {"near-shortest",
     "paths --cost ELEVATIONS --from cell:20,20 --to cell:85,120 --epsilon 0.02 --max-paths 1e7 "
     "--poll-every 8192"},
    {"all pairs, floyd", "all-pairs --graph gen:euclid,side=36 --algorithm floyd-blocks"},
    {"all pairs, dijkstra", "all-pairs --graph gen:euclid,side=30 --algorithm repeated-dijkstra"},
}};

struct Trial {
  void add(const Measurements& measured) {
    times.push_back(measured.time_s);
    processed.push_back(static_cast<double>(measured.total().processed));
    messages.push_back(static_cast<double>(measured.total().messages));
  }

  Comparison comparison() const {
    const auto against = [](const auto figure, const std::vector<double>& native) {
      return Prediction{static_cast<double>(figure), median(native),
                        median(native) > 0 ? relative_spread(native) : 0};
    };
    return {std::string(name),
            files.heading().rank_count,
            against(simulated.time_s, times),
            against(simulated.time_s, {std::ranges::min(times)}),
            against(simulated.total().processed, processed),
            against(simulated.total().messages, messages)};
  }

  std::string_view name;
  Measurements simulated;
  JobFiles files;
  std::vector<double> times{};
  std::vector<double> processed{};
  std::vector<double> messages{};
};

Arguments case_arguments(std::string_view words, const ValidationPlan& plan,
                         const Installation& installation) {
  Arguments arguments = Arguments::from_line(words);
  if (arguments.has("cost")) arguments.set("cost", installation.terrain());
  if (arguments.word("graph") == "ROADS")
    arguments.set("graph", plan.roads.empty() ? "gen:euclid,side=500,arcs=1000000" : plan.roads);
  arguments.set("platform", plan.platform);
  return arguments;
}

}  // namespace

std::vector<Comparison> compare_with_native(const ValidationPlan& plan,
                                            const Installation& installation) {
  std::vector<std::unique_ptr<Trial>> trials;
  for (const auto& [name, words] : validation_cases) {
    if (name.find(plan.only) == std::string_view::npos) continue;
    Arguments arguments = case_arguments(words, plan, installation);
    std::shared_ptr<const Input> input;
    for (const int ranks : plan.rank_counts) {
      arguments.set("ranks", std::to_string(ranks));
      const Scenario scenario = make_scenario(arguments, installation);
      const auto prepared = prepare({scenario, installation, input});
      input = prepared->shared_input();
      const Result result = run_prepared(*prepared, installation);
      if (const auto fault = result.fault()) throw Error(ExitStatus::wrong_answer, *fault);
      trials.emplace_back(new Trial{name, result.measured, JobFiles(prepared->job())});
    }
  }
  if (trials.empty()) throw bad_input("--only {}: no scenario has that in its name", plan.only);

  // Round by round, so that a busy spell on the machine spoils one time of each scenario.
  const Launch launch{plan.transport};
  for (int round = 0; round < plan.rounds; ++round) {
    for (const auto& trial : trials)
      trial->add(Measurements::of(run_natively(trial->files, launch, installation, {}).reports));
  }
  std::vector<Comparison> comparisons(trials.size());
  std::ranges::transform(trials, comparisons.begin(), &Trial::comparison);
  return comparisons;
}

}  // namespace parpath
