#include "scenarios/report/program/explain_program.hpp"

#include "platforms/text/words.hpp"
#include "scenarios/launch/program/source_lines.hpp"
#include "scenarios/report/explain/timeline.hpp"
#include "scenarios/report/explain/words.hpp"
#include "scenarios/support/quantities.hpp"

namespace parpath {
namespace {

class ProgramWords {
 public:
  ProgramWords(const ProgramOptions& program, const ProgramReport& report)
      : lines_(program.file), report_(report) {}

  std::string headline(const Observation& seen) {
    switch (seen.failure) {
      case Failure::deadlock:
        return "no rank can go on, and no message that would help is on its way";
      case Failure::unreceived_message:
        return fmt::format("all ranks called MPI_Finalize with {} unread",
                           counted(report_.unreceived_count, "message"));
      case Failure::crash:
        return fmt::format(
            "{} {}{}{}",
            report_.culprit == any_rank ? "a rank" : fmt::format("rank {}", report_.culprit),
            seen.remark, report_.culprit_place == 0 ? "" : ",", lines_.at(report_.culprit_place));
      default:
        return seen.remark;
    }
  }

  /// One line for the ranks that are alike. Among many, whom each waits for is left out.
  std::string positions(RankPosition ProgramRank::*which, Rank left_out = any_rank) {
    constexpr std::size_t most_in_detail = 32;
    std::vector<std::pair<std::string, std::vector<Rank>>> groups;
    for (Rank rank = 0; rank < std::ssize(report_.ranks); ++rank) {
      if (rank == left_out) continue;
      const std::string words =
          position(report_.ranks[rank].*which, report_.ranks.size() <= most_in_detail);
      auto group = std::ranges::find(groups, words, &decltype(groups)::value_type::first);
      if (group == groups.end()) group = groups.insert(group, {words, {}});
      group->second.push_back(rank);
    }
    std::string text;
    for (const auto& [words, ranks] : groups)
      text += fmt::format("  {}: {}\n", ranks_in_words(ranks), words);
    return text;
  }

  std::string messages(const char* heading, std::span<const Event> some, std::uint64_t count) {
    constexpr std::size_t most_shown = 8;
    std::string text = some.empty() ? "" : fmt::format("\n{}:\n", heading);
    for (const Event& message : some.first(std::min(some.size(), most_shown))) {
      const Envelope& envelope = message.envelope;
      text += fmt::format("  {}, {}\n    sent at {} by {}, and due to arrive at {}\n",
                          in_words(envelope.name), contents(message), exact_time(envelope.sent),
                          call(report_.calls[message.details.sent_by]), exact_time(envelope.due));
    }
    return count > most_shown
               ? text + fmt::format("  and {} more\n", with_commas(count - most_shown))
               : text;
  }

  std::string events_until(const Observation& seen, Time moment) {
    constexpr std::ptrdiff_t most_shown = 12;
    const auto& events = seen.events;
    const auto end = std::ranges::upper_bound(events, moment, {}, &Event::time) - events.begin();
    std::string text = end == 0 ? "" : "\nThe last events:\n";
    for (auto i = std::max<std::ptrdiff_t>(0, end - most_shown); i < end; ++i) {
      const Event& event = events[i];
      const bool is_send = event.kind == Event::Kind::sent;
      const MessageName& name = event.envelope.name;
      text += fmt::format("{:>7}  {}  rank {} {} {} {} rank {}, in {}\n",
                          seen.earlier_events + i + 1, exact_time(event.time), event.rank,
                          is_send ? "sends" : "receives", contents(event), is_send ? "to" : "from",
                          is_send ? name.to : name.from, call(report_.calls[event.details.call]));
    }
    return text;
  }

 private:
  std::string call(const CallSite& site) { return site.name.data() + lines_.at(site.place); }

  static std::string contents(const Event& message) {
    const std::string size = counted(message.details.size, "byte");
    return message.envelope.name.tag == Tag::collective
               ? size
               : fmt::format("{} with tag {}", size, message.details.mpi_tag);
  }

  static std::string awaited(const Awaited& what) {
    const std::string peer = what.peer == any_rank ? "any rank" : fmt::format("rank {}", what.peer);
    const std::string tag = what.tag == any_tag ? "any tag" : fmt::format("tag {}", what.tag);
    if (what.kind == Awaited::Kind::message)
      return fmt::format(", for a message with {} from {}", tag, peer);
    if (what.kind == Awaited::Kind::receive)
      return fmt::format(", for {} to receive a message with {}", peer, tag);
    return what.kind == Awaited::Kind::collective ? ", for the other ranks" : "";
  }

  std::string position(const RankPosition& at, bool in_detail) {
    using State = RankPosition::State;
    const std::string after = at.call.name[0] == 0 ? "" : ", after " + call(at.call);
    if (at.state == State::computing) return "computing" + after;
    if (at.state == State::finished) return "finished" + after;
    return fmt::format("{} {}{}", at.state == State::polling ? "polling with" : "waiting in",
                       call(at.call), in_detail ? awaited(at.awaited) : "");
  }

  SourceLines lines_;
  const ProgramReport& report_;
};

}  // namespace

std::string explain(const ProgramOptions& program, const ProgramResult& result) {
  const Observation& seen = result.observation();
  const ProgramReport& report = result.report;
  const Schedule& schedule = result.common.simulated.value().schedule;
  ProgramWords words(program, report);
  std::string text = labelled("Failure", fmt::format("{} at {}: {}", name_of(seen.failure),
                                                     exact_time(seen.end), words.headline(seen)));
  if (!schedule.empty()) text += "\nThe timing:\n";
  for (const Disturbance& disturbance : schedule)
    text += fmt::format("  {}\n", in_words(disturbance));
  if (const std::string ranks = words.positions(&ProgramRank::final_position, report.culprit);
      !ranks.empty())
    text += "\nWhere the ranks are:\n" + ranks;
  return text +
         words.messages("Sent and not received", report.unreceived, report.unreceived_count) +
         words.events_until(seen, seen.end);
}

std::string describe_moment(const ProgramOptions& program, const Reply& reply, Time moment) {
  std::vector<Event> messages;
  for (const Event* sending : in_flight_at(reply.observation.events, moment))
    messages.push_back(*sending);
  ProgramWords words(program, reply.program);
  return fmt::format("At {}:\n", exact_time(moment)) + words.positions(&ProgramRank::snapshot) +
         words.messages("Sent and not yet received", messages, messages.size()) +
         words.events_until(reply.observation, moment);
}

}  // namespace parpath
