#include "scenarios/study/verdict.hpp"

#include "platforms/text/words.hpp"
#include "scenarios/support/quantities.hpp"

namespace parpath {
namespace {

bool sets_size(const std::string& key) {
  return key == "ranks" || key == "nodes";
}

/// Nobody chooses between two inputs by which is the quicker.
bool sets_problem(const std::string& key) {
  const Option* option = option_named(key);
  return option != nullptr &&
         (option->group <= OptionGroup::query || key == "arguments" || key == "stdin");
}

struct Contender {
  std::size_t index;
  Spread time;
  std::uint64_t ranks;
  std::string choice;  ///< its swept options, but for its size
  std::string nodes;   ///< if they are swept
  std::string method;
};

std::string words_for(const Json& point, const std::vector<std::string>& swept,
                      bool (*is_wanted)(const std::string&)) {
  std::vector<std::string> words;
  for (const std::string& key : swept) {
    if (is_wanted(key) && point["at"].contains(key))
      words.push_back((key == "case" ? "" : key + " ") + point["at"][key].get<std::string>());
  }
  return fmt::format("{}", fmt::join(words, ", "));
}

std::string name_of(const Contender& one) {
  return fmt::format("{}{}{}{}", one.choice, one.choice.empty() ? "" : " on ",
                     counted(one.ranks, "rank"),
                     one.nodes.empty() ? "" : " with --nodes " + one.nodes);
}

/// Of the runs that are level with the first, the one on the fewest ranks.
Contender cheapest_of_fastest(const std::vector<Contender>& by_time) {
  Contender best = by_time.front();
  for (const Contender& one : by_time) {
    if (one.choice == best.choice && one.ranks < best.ranks &&
        !by_time.front().time.is_surely_below(one.time))
      best = one;
  }
  return best;
}

std::string change_of_method(const Contender& last_to_pay, const Contender& changed) {
  const auto named = [](const Contender& one) {
    return one.method.empty() ? "that of an earlier release" : one.method;
  };
  return fmt::format(
      "More ranks pay up to {}. At {} the method changes from {} to {}, so this study cannot tell "
      "where the machine's limit is; name one algorithm and partition, and give another --out.",
      with_commas(last_to_pay.ranks), with_commas(changed.ranks), named(last_to_pay),
      named(changed));
}

/// As shares of all the ranks' time.
std::pair<std::string, double> greatest_loss(const Json& measures) {
  const auto mean = [&](const char* name) {
    return measures.contains(name) ? measures[name]["mean"].get<double>() : 0;
  };
  const double in_search = mean("query_s") > 0 ? mean("time_s") / mean("query_s") : 1;
  const double extra = std::max(0.0, mean("over_processing"));
  return std::ranges::max(
      {std::pair<std::string, double>{"idle time", in_search * mean("idle_share")},
       {"communication", in_search * mean("communication_share")},
       {"wasted work", in_search * mean("compute_share") * extra / (1 + extra)},
       {"set-up", 1 - in_search}},
      {}, &std::pair<std::string, double>::second);
}

}  // namespace

std::optional<Spread> spread_of_point(const Json& runs) {
  Spread mean{SIZE_MAX, 0, 0, 0};
  for (const Json& run : runs) {
    if (!run.contains("measures") || run["partial"] == true) return std::nullopt;
    const Json own = run.value("spread", Spread::of_one(run["measures"]["query_s"]).json());
    const auto share = [&](const char* key) {
      return own[key].get<double>() / static_cast<double>(runs.size());
    };
    mean = {std::min(mean.runs, own["runs"].get<std::size_t>()), mean.median_s + share("median_s"),
            mean.low_s + share("low_s"), mean.high_s + share("high_s")};
  }
  return mean;
}

std::optional<Verdict> Verdict::of(const Json& points, const std::vector<std::string>& swept) {
  const std::string problem = words_for(points.back(), swept, sets_problem);
  std::vector<Contender> all;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const auto time = spread_of_point(points[i]["runs"]);
    if (!time || words_for(points[i], swept, sets_problem) != problem) continue;
    all.push_back(
        {i, *time, points[i]["runs"][0]["ranks"],
         words_for(points[i], swept,
                   [](const std::string& key) { return !sets_size(key) && !sets_problem(key); }),
         points[i]["at"].value("nodes", ""), points[i].value("method", "")});
  }
  if (all.empty()) return std::nullopt;
  std::ranges::stable_sort(all, {}, [](const Contender& one) { return one.time.median_s; });
  const Contender best = cheapest_of_fastest(all);
  Verdict verdict;
  verdict.fastest = best.index;
  std::string first =
      fmt::format("{} fastest is {}, at {}", problem.empty() ? "The" : "With " + problem + ", the",
                  name_of(best), best.time.text());
  const auto next =
      std::ranges::find_if(all, [&](const Contender& one) { return one.choice != best.choice; });
  if (next != all.end()) {
    verdict.runner_up = next->index;
    verdict.is_clear = best.time.is_surely_below(next->time);
    first += verdict.is_clear ? fmt::format("; the best of the other choices, {}, takes {}",
                                            name_of(*next), format_seconds(next->time.median_s))
                              : fmt::format(", but there is no real difference from {}, at {}",
                                            name_of(*next), next->time.text());
  }
  verdict.sentences.push_back(first + (best.time.runs == 1 && best.ranks > 1
                                           ? ", from runs that were not repeated."
                                           : "."));

  // More ranks are worth using while they are surely quicker, and by a tenth.
  std::erase_if(all, [&](const Contender& one) { return one.choice != best.choice; });
  std::ranges::stable_sort(all, {}, &Contender::ranks);
  Contender worthwhile = all.front();
  for (const Contender& one : all) {
    if (one.time.is_surely_below(worthwhile.time) &&
        one.time.median_s < 0.9 * worthwhile.time.median_s)
      worthwhile = one;
  }
  verdict.largest_worthwhile = worthwhile.index;
  const auto [cause, share] = greatest_loss(points[worthwhile.index]["measures"]);
  verdict.limit = cause;
  const std::string loss = share < 0.02
                               ? "little time is lost"
                               : fmt::format("the greatest loss is {}, with {} of the time", cause,
                                             format_percent(share));
  const auto by_other_method = std::ranges::find_if(all, [&](const Contender& one) {
    return one.ranks > worthwhile.ranks && one.method != worthwhile.method;
  });
  if (by_other_method != all.end()) {
    verdict.limit = "change of method";
    verdict.sentences.push_back(change_of_method(worthwhile, *by_other_method));
  } else if (all.size() == 1) {
    verdict.sentences.push_back(fmt::format("There {}.", loss));
  } else {
    verdict.sentences.push_back(fmt::format(
        "{} {}, where {}{}.",
        worthwhile.index == all.back().index ? "More ranks pay all the way to"
                                             : "More ranks stop paying after",
        with_commas(worthwhile.ranks), loss,
        worthwhile.index == all.back().index ? "" : "; no larger run saves another tenth"));
  }
  return verdict;
}

Json Verdict::json() const {
  return {{"text", fmt::format("{}", fmt::join(sentences, " "))},
          {"fastest", fastest},
          {"runner_up", or_null(runner_up)},
          {"is_clear", is_clear},
          {"largest_worthwhile", largest_worthwhile},
          {"limit", limit}};
}

}  // namespace parpath
