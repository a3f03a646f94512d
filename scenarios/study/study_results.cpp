#include "scenarios/study/study_results.hpp"

#include <boost/math/statistics/univariate_statistics.hpp>

#include "scenarios/study/measures.hpp"
#include "scenarios/support/csv.hpp"

namespace parpath {
namespace {

Json spread_of(const std::vector<double>& values) {
  namespace statistics = boost::math::statistics;
  return {{"mean", statistics::mean(values)},
          {"sd", values.size() > 1 ? Json(std::sqrt(statistics::sample_variance(values))) : Json()},
          {"min", std::ranges::min(values)},
          {"max", std::ranges::max(values)}};
}

std::string in_brief(double value) {
  return value >= 1000 && value < 1e15 ? with_commas(std::llround(value))
                                       : fmt::format("{:.3g}", value);
}

std::string range_in_brief(const Json& low, const Json& high) {
  if (low.is_null()) return "-";
  return in_brief(low) == in_brief(high) ? in_brief(low) : in_brief(low) + " to " + in_brief(high);
}

std::string repeats_in_brief(const Json& point) {
  if (!point.contains("spread") || point["spread"]["runs"] <= 1) return "-";
  const Json& spread = point["spread"];
  return fmt::format("{} ({})", in_brief(spread["median_s"]),
                     range_in_brief(spread["low_s"], spread["high_s"]));
}

std::string as_columns(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths(rows[0].size());
  for (const auto& row : rows)
    std::ranges::transform(row, widths, widths.begin(), [](const auto& cell, auto width) {
      return std::max(cell.size(), width);
    });
  std::string text;
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i)
      text += i + 1 == row.size() ? row[i] + "\n" : fmt::format("{:<{}}", row[i], widths[i] + 2);
  }
  return text;
}

/// The first release stored no set-up time. Those of its runs that had any are made again.
void add_query_time(Json& measures) {
  if (measures.contains("query_s")) return;
  measures["setup_s"] = 0.0;
  measures["query_s"] = measures["time_s"];
}

void add_ratios_of_sums(Json& json) {
  for (const std::string name : {"speedup", "efficiency"}) {
    double weighted = 0;
    double total_s = 0;
    for (const Json& run : json["runs"]) {
      if (!run.contains("measures") || !run["measures"].contains(name)) continue;
      total_s += run["measures"]["time_s"].get<double>();
      weighted += run["measures"]["time_s"].get<double>() * run["measures"][name].get<double>();
    }
    if (total_s > 0) json["measures"]["overall_" + name] = spread_of({weighted / total_s});
  }
}

/// Of each measure, over the runs of a point.
void add_spreads(Json& json) {
  for (const std::string_view name : measure_names) {
    std::vector<double> values;
    for (const Json& run : json["runs"]) {
      if (const Json value = run.value("measures", Json::object()).value(std::string(name), Json());
          value.is_number())
        values.push_back(value);
    }
    if (!values.empty()) json["measures"][std::string(name)] = spread_of(values);
  }
}

/// Such as "wavefront, patches". Earlier releases stored none, and a program has none.
std::string method_of(const Json& runs) {
  std::vector<std::string> methods;
  for (const Json& run : runs) {
    std::vector<std::string> names;
    for (const char* key : {"algorithm", "partition"}) {
      if (run.value(key, Json()).is_string()) names.push_back(run[key]);
    }
    const std::string method = fmt::to_string(fmt::join(names, ", "));
    if (!method.empty() && std::ranges::count(methods, method) == 0) methods.push_back(method);
  }
  return fmt::to_string(fmt::join(methods, "; "));
}

}  // namespace

StudyResults::StudyResults(const StudyFile& study, const StudyPlan& plan, const RunStore& store) {
  std::vector<std::string> others = plan.swept;
  const auto take = [&](std::string wanted) {
    if (wanted.empty() && !others.empty()) wanted = others.back();
    std::erase(others, wanted);
    return wanted;
  };
  std::erase(others, study.series);
  const std::string x =
      take(study.x.empty() && std::ranges::count(others, "ranks") > 0 ? "ranks" : study.x);
  json_ = {{"format", 1},
           {"title", study.title},
           {"about", study.about},
           {"command", name_of(study.command)},
           {"queries", std::max(study.queries, 1U)},
           {"swept", plan.swept},
           {"x", x},
           {"series", take(study.series)},
           {"charts", study.charts},
           {"points", Json::array()},
           {"published", Json::array()}};
  for (const StudyPoint& point : plan.points)
    json_["points"].push_back(point_json(point, plan, store));
  for (const Published& published : study.published)
    json_["published"].push_back(claim_json(published));
}

Json StudyResults::point_json(const StudyPoint& point, const StudyPlan& plan,
                              const RunStore& store) {
  Json json{{"at", point.at},
            {"measures", Json::object()},
            {"failures", Json::array()},
            {"runs", Json::array()}};
  const auto record_of = [&](std::size_t run) {
    Json record =
        store.find(plan.runs[run])
            .value_or(Json{{"status", ExitStatus::run_failed}, {"error", "its result has gone"}});
    if (record.contains("measures")) add_query_time(record["measures"]);
    if (record.contains("measures")) models_.insert(record.value("model", 1));
    if (!record.contains("error")) return record;
    json["failures"].push_back(record["error"]);
    if (status_ != ExitStatus::wrong_answer)
      status_ = record["status"] == ExitStatus::wrong_answer ? ExitStatus::wrong_answer
                                                             : ExitStatus::run_failed;
    return record;
  };
  for (const StudyPoint::Query& query : point.queries) {
    Json record = record_of(query.run);
    const bool is_whole = record.contains("measures") && record["partial"] == false;
    const Json baseline = query.baseline && is_whole ? record_of(*query.baseline) : Json::object();
    if (baseline.contains("measures") && baseline["partial"] == false)
      compare_with_baseline(record["measures"], baseline["measures"], record["ranks"],
                            point.is_weak);
    if (record.contains("leaves") && !json.contains("leaves")) json["leaves"] = record["leaves"];
    for (const char* key : {"format", "model", "leaves"}) record.erase(key);
    const Arguments& arguments = plan.runs[query.run].arguments;
    record["from"] = fmt::to_string(fmt::join(arguments.words("from"), " "));
    record["to"] = fmt::to_string(fmt::join(arguments.words("to"), " "));
    json["runs"].push_back(std::move(record));
  }
  json["method"] = method_of(json["runs"]);
  add_spreads(json);
  if (const auto spread = spread_of_point(json["runs"])) json["spread"] = spread->json();
  add_ratios_of_sums(json);
  return json;
}

Json StudyResults::claim_json(const Published& published) const {
  std::vector<double> means;
  for (const Json& point : json_["points"]) {
    const auto matches = [&](const auto& entry) {
      return point["at"].value(entry.first, "") == entry.second;
    };
    if (std::ranges::all_of(published.where, matches) &&
        point["measures"].contains(published.measure))
      means.push_back(point["measures"][published.measure]["mean"]);
  }
  return {{"claim", published.claim},
          {"measure", published.measure},
          {"where", published.where},
          {"low", published.range ? Json(published.range->first) : Json()},
          {"high", published.range ? Json(published.range->second) : Json()},
          {"ours", means.empty() ? Json()
                                 : Json{{"low", std::ranges::min(means)},
                                        {"high", std::ranges::max(means)}}}};
}

std::optional<Verdict> StudyResults::verdict() const {
  return Verdict::of(json_["points"], json_["swept"]);
}

std::vector<std::string> StudyResults::notes() const {
  constexpr std::size_t most = 12;
  std::vector<std::string> notes;
  if (models_.size() > 1)
    notes.emplace_back(
        "some stored runs are from an earlier release, which timed them differently; for one model "
        "throughout, give another --out");
  for (const Json& point : json_["points"]) {
    for (const Json& run : point["runs"]) {
      for (const std::string note : run.value("notes", Json::array())) {
        if (std::ranges::count(notes, note) == 0) notes.push_back(note);
      }
    }
  }
  if (notes.size() > most) {
    notes.resize(most);
    notes.emplace_back("results.json has more notes, with each run");
  }
  return notes;
}

std::string StudyResults::csv() const {
  std::vector<std::string> keys = json_["swept"];
  std::erase_if(keys, [](const std::string& key) { return key == "from" || key == "to"; });
  std::string text = fmt::format(
      "{}{}query,from,to,rank_count,status,partial,{},error,algorithm_used,partition_used\n",
      fmt::join(keys, ","), keys.empty() ? "" : ",", fmt::join(run_measure_names, ","));
  const auto field = [](const Json& object, std::string_view key) {
    const Json value = object.value(std::string(key), Json());
    if (value.is_null()) return std::string();
    return value.is_string() ? text_field(value) : compact(value);
  };
  for (const Json& point : json_["points"]) {
    int query = 0;
    for (const Json& run : point["runs"]) {
      for (const std::string& key : keys) text += field(point["at"], key) + ",";
      text += std::to_string(++query);
      for (const char* key : {"from", "to", "ranks", "status", "partial"})
        text += "," + field(run, key);
      for (const std::string_view name : run_measure_names)
        text += "," + field(run.value("measures", Json::object()), name);
      for (const char* key : {"error", "algorithm", "partition"}) text += "," + field(run, key);
      text += "\n";
    }
  }
  return text;
}

std::string StudyResults::text() const {
  std::vector<std::vector<std::string>> rows{json_["swept"]};
  for (const Json& measure : json_["charts"]) rows[0].push_back(measure);
  rows[0].emplace_back("median and range of repeats");
  const bool has_methods = std::ranges::any_of(json_["points"], [](const Json& point) {
    return !point["method"].get<std::string>().empty();
  });
  if (has_methods) rows[0].emplace_back("method");
  std::string failures;
  for (const Json& point : json_["points"]) {
    auto& row = rows.emplace_back();
    for (const Json& key : json_["swept"])
      row.push_back(point["at"].value(key.get<std::string>(), "-"));
    if (!point["failures"].empty())
      failures += fmt::format("failed at {}: {}\n", fmt::join(row, ", "),
                              point["failures"][0].get<std::string>());
    for (const std::string measure : json_["charts"])
      row.push_back(
          point["measures"].contains(measure) ? in_brief(point["measures"][measure]["mean"]) : "-");
    row.push_back(repeats_in_brief(point));
    const std::string method = point["method"];
    if (has_methods) row.push_back(method.empty() ? "-" : method);
  }
  std::vector<std::vector<std::string>> claims{{"measure", "published", "here", "claim"}};
  for (const Json& claim : json_["published"]) {
    const Json& ours = claim["ours"];
    claims.push_back({claim["measure"], range_in_brief(claim["low"], claim["high"]),
                      ours.is_null() ? "-" : range_in_brief(ours["low"], ours["high"]),
                      claim["claim"]});
  }
  return as_columns(rows) + (claims.size() > 1 ? "\n" + as_columns(claims) : "") +
         (failures.empty() ? "" : "\n" + failures) +
         (json_.contains("verdict") ? "\n" + json_["verdict"]["text"].get<std::string>() + "\n"
                                    : "");
}

}  // namespace parpath
