#include "scenarios/report/explain/model_words.hpp"

#include "platforms/text/words.hpp"
#include "scenarios/report/explain/failure_chart.hpp"
#include "scenarios/report/explain/reason.hpp"
#include "scenarios/report/explain/words.hpp"
#include "scenarios/support/quantities.hpp"

namespace parpath {
namespace {

std::string content_of(const DetectorChoice& detector, const Event& event) {
  return event.envelope.name.tag == Tag::detector
             ? kind_of(detector.kind).describe(event.start_of_message())
             : "";
}

std::string event_in_words(const DetectorChoice& detector, const Event& event) {
  if (event.kind == Event::Kind::passive) return "runs out of work";
  if (event.kind == Event::Kind::terminated) return "declares termination";
  const MessageName& name = event.envelope.name;
  const char* what = name.tag == Tag::detector ? "the detector's message" : "work";
  const std::string content = content_of(detector, event);
  if (event.kind == Event::Kind::received)
    return fmt::format("receives {} from rank {}", what, name.from);
  return fmt::format("sends {} to rank {}{}", what, name.to, content.empty() ? "" : ": " + content);
}

std::string headline_of(const ModelReply& reply) {
  if (reply.failure == Failure::early_termination)
    return "termination is declared while work remains";
  if (reply.failure == Failure::deadlock)
    return "all work is done, and the detector has no message left to notice it by";
  if (reply.failure == Failure::no_termination)
    return "all work is done, and the detector goes round without ever declaring it";
  return reply.remark.empty() ? "these steps lead to no failure" : reply.remark;
}

}  // namespace

std::string describe_coverage(const ModelReply& reply, const ModelLimits& limits) {
  std::map<std::pair<bool, Rank>, ModelCoverage> largest;
  std::string left_out;
  for (const ModelCoverage& search : reply.searches) {
    if (search.is_whole && search.bounds.ranks > 1)
      largest[{search.bounds.is_safety_only, search.bounds.ranks}] = search;
    if (!search.is_whole && search.bounds.is_safety_only)
      left_out += labelled(
          "Left out", fmt::format("{} with {} or more, which has over {}; --states allows more",
                                  counted(search.bounds.ranks, "rank"),
                                  counted(search.bounds.messages, "work message"),
                                  counted(limits.states, "state")));
  }
  std::string text;
  for (const auto& [key, search] : largest) {
    const auto [is_safety_only, ranks] = key;
    text += labelled(
        is_safety_only ? "Partly" : "Covered",
        fmt::format("{} with up to {}, and {} ({})", counted(ranks, "rank"),
                    counted(search.bounds.messages, "work message"),
                    search.met_most_receipts
                        ? fmt::format("up to {} of the detector's to each rank", limits.receipts)
                        : "any number of the detector's",
                    counted(search.states, "state")));
  }
  return text + left_out;
}

std::string explain_counter_example(const DetectorChoice& detector, const ModelReply& reply,
                                    std::size_t last_event) {
  std::string text =
      labelled("Failure", fmt::format("{}: {}", name_of(reply.failure), headline_of(reply)));
  if (reply.failure == Failure::early_termination)
    text += labelled_paragraph("Reason", reason_for_failure(reply.events, reply.ranks));
  text += fmt::format("\nOn {}. A rank's column shows # while it has work, and * at its event.\n",
                      counted(reply.ranks, "rank"));
  std::string columns(reply.ranks, '#');
  int work_on_its_way = 0;
  for (const Event& event :
       std::span(reply.events).first(std::min(last_event, reply.events.size()))) {
    const bool is_of_work =
        event.envelope.name.number > 0 && event.envelope.name.tag == Tag::updates;
    if (event.kind == Event::Kind::passive) columns[event.rank] = '.';
    if (event.kind == Event::Kind::received && is_of_work) columns[event.rank] = '#';
    if (is_of_work) work_on_its_way += event.kind == Event::Kind::sent ? 1 : -1;
    std::string shown = columns;
    shown[event.rank] = '*';
    text += fmt::format("{:>4}  {}  rank {} {}\n", event.time.count(), fmt::join(shown, " "),
                        event.rank, event_in_words(detector, event));
  }
  return text + fmt::format("      {}  with {} on the way\n", fmt::join(columns, " "),
                            counted(work_on_its_way, "work message"));
}

Json counter_example_page(const DetectorChoice& detector, const ModelReply& reply) {
  Json failure = failure_chart(reply.failure, reply.events, reply.ranks, Time(reply.events.size()),
                               [&](const Event& event) { return content_of(detector, event); });
  failure["counts_events"] = true;
  return {{"title", "A failure of " + detector.name()},
          {"summary", explain_counter_example(detector, reply)},
          {"notes", Json::array()},
          {"rank_count", reply.ranks},
          {"failure", failure}};
}

}  // namespace parpath
