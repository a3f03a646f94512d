#include "scenarios/report/diagnosis.hpp"

#include "platforms/text/words.hpp"
#include "scenarios/support/quantities.hpp"

namespace parpath {
namespace {

std::array<std::pair<const char*, double>, 5> losses_in(const LostTime& lost) {
  return {{{"idle time", lost.idle_s},
           {"communication", lost.communication_s},
           {"wasted work", lost.wasted_work_s},
           {"termination", lost.termination_s},
           {"set-up", lost.setup_s}}};
}

double whole_of(const LostTime& lost) {
  return lost.useful_s + lost.wasted_work_s + lost.communication_s + lost.idle_s +
         lost.termination_s + lost.setup_s;
}

}  // namespace

LostTime LostTime::of(const Result& result) {
  const TimeSplit all = result.measured.total().time;
  const TimeSplit ending = result.simulated.value().observation.trace.in_termination;
  const double useful_s = result.baseline.value().time_s;
  return {useful_s,
          all.compute_s - useful_s,
          all.communication_s - ending.communication_s,
          all.idle_s - ending.idle_s,
          ending.total_s(),
          result.measured.setup_s * static_cast<double>(result.measured.ranks.size())};
}

std::string Diagnosis::advice() const {
  constexpr double worth_trying = 0.02;
  const auto [cause, loss_s] =
      std::ranges::max(losses_in(lost), {}, [](const auto& loss) { return loss.second; });
  const std::string loss = loss_s < worth_trying * whole_of(lost)
                               ? "Little time is lost"
                               : fmt::format("The greatest loss is {}", cause);
  if (remedies.empty()) return loss + ".";
  const auto helps = [&](const Remedy& remedy) {
    return remedy.spread.is_surely_below(spread) &&
           remedy.spread.median_s < (1 - worth_trying) * spread.median_s;
  };
  const auto best = std::ranges::find_if(remedies, helps);
  if (best == remedies.end())
    return fmt::format(
        "{}, and none of the {} tried saves {}, so the diagnosis cannot choose one.", loss,
        counted(remedies.size(), "change"),
        spread.runs > 1 ? "more than the runs' spread" : format_percent(worth_trying));
  std::vector<std::string> equals;
  for (const Remedy& remedy : remedies) {
    if (&remedy == &*best ||
        (remedy.spread.median_s < spread.median_s && !best->spread.is_surely_below(remedy.spread)))
      equals.push_back(remedy.options);
  }
  const std::string gain =
      fmt::format("the run takes {} instead of {}", format_seconds(best->spread.median_s),
                  format_seconds(spread.median_s));
  if (equals.size() == 1)
    return fmt::format("{}, and {} would help most: simulated with it, {}.", loss, best->options,
                       gain);
  return fmt::format(
      "{}. With {}, {}, but the diagnosis cannot choose between {}, whose ranges overlap.", loss,
      best->options, gain, fmt::join(equals, " and "));
}

Json Diagnosis::json() const {
  Json json{{"useful_s", lost.useful_s},
            {"wasted_work_s", lost.wasted_work_s},
            {"communication_s", lost.communication_s},
            {"idle_s", lost.idle_s},
            {"termination_s", lost.termination_s},
            {"setup_s", lost.setup_s},
            {"critical_path", nullptr},
            {"remedies", Json::array()},
            {"advice", advice()}};
  if (critical_path) {
    json["critical_path"] = {{"compute_s", in_seconds(critical_path->compute)},
                             {"communication_s", in_seconds(critical_path->communication)},
                             {"network_s", in_seconds(critical_path->network)},
                             {"messages", critical_path->message_count}};
  }
  for (const Remedy& remedy : remedies)
    json["remedies"].push_back({{"options", remedy.options},
                                {"query_s", remedy.query_s},
                                {"time_s", remedy.time_s},
                                {"spread", remedy.spread.json()}});
  return json;
}

std::string Diagnosis::text() const {
  std::string parts = format_share(lost.useful_s, whole_of(lost)) + " useful";
  for (const auto& [cause, loss_s] : losses_in(lost))
    parts += fmt::format(", {} {}", format_share(loss_s, whole_of(lost)), cause);
  std::string text = labelled("Spent", parts);
  if (critical_path) {
    const auto share = [&](Time part) { return format_share(in_seconds(part), time_s); };
    text += labelled("Critical",
                     fmt::format("{} compute, {} communication, {} on the network, through {}",
                                 share(critical_path->compute), share(critical_path->communication),
                                 share(critical_path->network),
                                 counted(critical_path->message_count, "awaited message")));
  }
  for (const Remedy& remedy : remedies)
    text += labelled(
        &remedy == remedies.data() ? "Tried" : "",
        fmt::format("{:<{}}{}", remedy.spread.text(), spread.runs > 1 ? 31 : 9, remedy.options));
  return text + labelled("Advice", advice());
}

}  // namespace parpath
