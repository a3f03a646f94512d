#include "scenarios/study/measures.hpp"

#include <boost/math/statistics/bivariate_statistics.hpp>

namespace parpath {
namespace {

void add_leaf_measures(const Json& leaves, Json& measures) {
  std::vector<double> slacks;
  std::vector<double> log_paths;
  std::uint64_t largest = 0;
  for (const Json& leaf : leaves) {
    largest = std::max(largest, leaf["paths"].get<std::uint64_t>());
    slacks.push_back(leaf["normalised_slack"]);
    log_paths.push_back(std::log1p(leaf["paths"].get<double>()));
  }
  measures["leaf_count"] = leaves.size();
  measures["largest_leaf"] = largest;
  if (leaves.size() > 2)
    measures["slack_correlation"] =
        boost::math::statistics::correlation_coefficient(slacks, log_paths);
}

}  // namespace

Json measures_of(const Result& result) {
  const Totals total = result.measured.total();
  const auto share = [&](double part) {
    return total.time.total_s() > 0 ? part / total.time.total_s() : 0;
  };
  double busiest_s = 0;
  for (const RankMeasures& rank : result.measured.ranks)
    busiest_s = std::max(busiest_s, rank.time.compute_s);
  Json measures{{"query_s", result.measured.query_s()},
                {"setup_s", result.measured.setup_s},
                {"time_s", result.measured.time_s},
                {"processed", total.processed},
                {"messages", total.messages},
                {"bytes", total.bytes},
                {"compute_share", share(total.time.compute_s)},
                {"communication_share", share(total.time.communication_s)},
                {"idle_share", share(total.time.idle_s)},
                {"busiest_compute_s", busiest_s},
                {"beyond_compute_s", result.measured.time_s - busiest_s}};
  if (result.simulated) measures["causality_errors"] = result.simulated->total_waste().errors;
  const Json& found = result.findings.json;
  for (const std::string_view name : measure_names) {
    if (found.contains(name) && found[std::string(name)].is_number())
      measures[std::string(name)] = found[std::string(name)];
  }
  if (found.contains("leaves")) add_leaf_measures(found["leaves"], measures);
  return measures;
}

void compare_with_baseline(Json& measures, const Json& baseline, Rank rank_count, bool is_weak) {
  const double growth = is_weak ? rank_count : 1;

  for (const auto& [key, prefix] : {std::pair{"time_s", ""}, {"query_s", "query_"}}) {
    const double time_s = measures[key];
    const double speedup = time_s > 0 ? growth * baseline[key].get<double>() / time_s : 1;
    measures[std::string(prefix) + "speedup"] = speedup;
    measures[std::string(prefix) + "efficiency"] = speedup / rank_count;
  }
  if (baseline["processed"] > 0)
    measures["over_processing"] =
        measures["processed"].get<double>() / (growth * baseline["processed"].get<double>()) - 1;
}

}  // namespace parpath
