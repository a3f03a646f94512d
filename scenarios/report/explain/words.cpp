#include "scenarios/report/explain/words.hpp"

#include <fmt/format.h>

#include "platforms/text/words.hpp"
#include "scenarios/support/quantities.hpp"

namespace parpath {

std::string exact_time(Time time) {
  return fmt::format("{}.{:06}ms", time.count() / 1000000, time.count() % 1000000);
}

std::string in_words(const MessageName& name) {
  if (name.tag == Tag::access) return fmt::format("step {} of thread {}", name.number, name.from);
  return fmt::format("{} message {} from rank {} to rank {}", name_of(name.tag), name.number,
                     name.from, name.to);
}

std::string in_words(const Disturbance& disturbance) {
  if (const auto* delay = std::get_if<Delay>(&disturbance)) {
    return fmt::format("{} is delayed by {}", in_words(delay->message),
                       format_seconds(in_seconds(delay->by)));
  }
  if (const auto* stall = std::get_if<Stall>(&disturbance)) {
    if (stall->from == stall->to) {
      return fmt::format("thread {} is held up from {} to {}", stall->from,
                         exact_time(stall->start), exact_time(stall->end));
    }
    return fmt::format("the link from rank {} to rank {} stalls from {} to {}", stall->from,
                       stall->to, exact_time(stall->start), exact_time(stall->end));
  }
  if (const auto* slow = std::get_if<SlowRank>(&disturbance)) {
    return fmt::format("rank {} works {:g} times slower", slow->rank, slow->factor);
  }
  if (std::holds_alternative<Unbuffered>(disturbance))
    return "each standard send waits for its receive, also within a collective, as MPI allows";
  if (std::holds_alternative<Variation>(disturbance))
    return "every rank and message varies slightly";
  return "every message or step of a thread is delayed by up to " +
         format_seconds(in_seconds(std::get<Jitter>(disturbance).most));
}

std::string size_in_words(const Schedule& schedule) {
  constexpr std::array<const char*, 6> nouns{
      "delay", "stall", "slow rank", "jitter", "unbuffered sends", "variation"};
  constexpr std::size_t countable = 3;
  std::vector<std::string> parts;
  for (std::size_t kind = 0; kind < nouns.size(); ++kind) {
    const auto count = std::ranges::count(schedule, kind, &Disturbance::index);
    if (count > 0) parts.push_back(kind >= countable ? nouns[kind] : counted(count, nouns[kind]));
  }
  return parts.empty() ? "no disturbance at all" : fmt::format("{}", fmt::join(parts, " and "));
}

std::string ranks_in_words(const std::vector<Rank>& ranks) {
  constexpr std::size_t most_runs = 6;
  std::vector<std::string> runs;
  for (std::size_t first = 0, last = 0; first < ranks.size(); first = ++last) {
    while (last + 1 < ranks.size() && ranks[last + 1] == ranks[last] + 1) ++last;
    runs.push_back(first == last ? std::to_string(ranks[first])
                                 : fmt::format("{}-{}", ranks[first], ranks[last]));
  }
  if (runs.size() > most_runs) {
    runs.resize(most_runs);
    runs.back() = fmt::format("... ({} in all)", ranks.size());
  }
  return fmt::format("rank{} {}", ranks.size() == 1 ? "" : "s", fmt::join(runs, ", "));
}

std::string content_in_words(const Prepared& prepared, const Event& event) {
  const Message message = event.start_of_message();
  if (message.tag == Tag::detector)
    return kind_of(detector_of(prepared.scenario().method).value().kind).describe(message);
  if (message.tag == Tag::cost_token) return fmt::format("cost {:.9g}", message.read<double>());
  return message.tag == Tag::updates && event.details.size > 0 ? prepared.work_in_words(event) : "";
}

}  // namespace parpath
