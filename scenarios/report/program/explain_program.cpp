#include "scenarios/report/program/explain_program.hpp"

#include <set>

#include "platforms/text/words.hpp"
#include "scenarios/launch/program/misuse_words.hpp"
#include "scenarios/report/explain/timeline.hpp"
#include "scenarios/report/explain/words.hpp"
#include "scenarios/support/quantities.hpp"

namespace parpath {
namespace {

class ProgramWords {
 public:
  ProgramWords(const ProgramOptions& program, const ProgramReport& report)
      : lines_(program), report_(report) {}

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
      case Failure::misuse:
        return "the program breaks a rule of MPI, so a real one may do anything with it";
      default:
        return seen.remark;
    }
  }

  std::string misuses(std::size_t most) {
    std::size_t count = 0;
    std::string text;
    for (const Misuse& misuse : report_.misuses) {
      if (!misuse.is_leak && ++count <= most) text += paragraph_on(misuse, lines_);
    }
    return text;
  }

  /// A collective's own messages mean nothing to the user, so the collective is named.
  std::string timing(const Schedule& schedule, const Observation& seen) {
    std::string text;
    for (const Disturbance& disturbance : schedule) {
      const auto* delay = std::get_if<Delay>(&disturbance);
      if (delay == nullptr || !is_inner(delay->message)) {
        text += fmt::format("  {}\n", in_words(disturbance));
        continue;
      }
      const auto sent = std::ranges::find(seen.events, delay->message,
                                          [](const Event& event) { return event.envelope.name; });
      text += fmt::format("  {} is delayed by {} on its way from rank {} to rank {}\n",
                          sent == seen.events.end() ? "a collective" : sending_call(*sent),
                          format_seconds(in_seconds(delay->by)), delay->message.from,
                          delay->message.to);
    }
    return text;
  }

  std::string changed_choice(const ChangedChoice& change) {
    return fmt::format(
        "\nThe first match that differs from the undisturbed run, at {}:\n"
        "  {} on rank {} takes {} from rank {}, sent by {}\n  undisturbed, it takes {} from rank "
        "{}\n",
        exact_time(change.now.time), call(report_.calls[change.now.details.choice.call]),
        change.now.rank, contents(change.now), change.now.envelope.name.from,
        sending_call(change.now), contents(change.undisturbed),
        change.undisturbed.envelope.name.from);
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
    std::set<std::uint32_t> collectives;
    for (const Event& message : some.first(std::min(some.size(), most_shown))) {
      const Envelope& envelope = message.envelope;
      if (is_inner(envelope.name)) {
        if (collectives.insert(message.details.sent_by).second)
          text += fmt::format("  the part of rank {} in {}, which rank {} has not taken\n",
                              envelope.name.from, sending_call(message), envelope.name.to);
        continue;
      }
      text += fmt::format("  {}, {}\n    sent at {} by {}, and due to arrive at {}\n",
                          in_words(envelope.name), contents(message), exact_time(envelope.sent),
                          sending_call(message), exact_time(envelope.due));
    }
    return count > most_shown
               ? text + fmt::format("  and {} more\n", with_commas(count - most_shown))
               : text;
  }

  /// A rank's steps within one collective make one line.
  std::string events_until(const Observation& seen, Time moment) {
    constexpr int most_shown = 12;
    const auto& events = seen.events;
    std::map<Rank, std::optional<std::uint32_t>> collective_shown;
    std::string text;
    auto i = std::ranges::upper_bound(events, moment, {}, &Event::time) - events.begin();
    for (int shown = 0; shown < most_shown && i-- > 0;) {
      const Event& event = events[i];
      const auto collective =
          is_inner(event.envelope.name) ? std::optional(event.details.call) : std::nullopt;
      if (std::exchange(collective_shown[event.rank], collective) == collective && collective)
        continue;
      text.insert(0, fmt::format("{:>7}  {}  rank {} {}\n", seen.earlier_events + i + 1,
                                 exact_time(event.time), event.rank, deed(event)));
      ++shown;
    }
    return text.empty() ? "" : "\nThe last events:\n" + text;
  }

 private:
  static bool is_inner(const MessageName& name) { return name.tag == Tag::collective; }

  std::string call(const CallSite& site) { return lines_.call(site); }
  std::string sending_call(const Event& message) {
    return call(report_.calls[message.details.sent_by]);
  }

  static std::string contents(const Event& message) {
    return fmt::format("{} with tag {}", counted(message.details.size, "byte"),
                       message.details.mpi_tag);
  }

  std::string deed(const Event& event) {
    const bool is_send = event.kind == Event::Kind::sent;
    const MessageName& name = event.envelope.name;
    const std::string where = call(report_.calls[event.details.call]);
    if (is_inner(name)) return "takes part in " + where;
    return fmt::format("{} {} {} rank {}, in {}", is_send ? "sends" : "receives", contents(event),
                       is_send ? "to" : "from", is_send ? name.to : name.from, where);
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
  constexpr std::size_t most_misuses = 5;
  const bool is_misuse = seen.failure == Failure::misuse;
  const Time moment =
      is_misuse ? std::ranges::find(report.misuses, false, &Misuse::is_leak)->at : seen.end;
  std::string text = labelled("Failure", fmt::format("{} at {}: {}", name_of(seen.failure),
                                                     exact_time(moment), words.headline(seen)));
  if (seen.has_misuse) text += "\nThe rules that it breaks:\n" + words.misuses(most_misuses);
  if (!schedule.empty()) text += "\nThe timing:\n" + words.timing(schedule, seen);
  if (result.changed_choice) text += words.changed_choice(*result.changed_choice);
  if (is_misuse) return text + words.events_until(seen, moment);
  if (const std::string ranks = words.positions(&ProgramRank::final_position, report.culprit);
      !ranks.empty())
    text += "\nWhere the ranks are:\n" + ranks;
  return text +
         words.messages("Sent and not received", report.unreceived, report.unreceived_count) +
         words.events_until(seen, seen.end);
}

std::string outline(const ProgramOptions& program, const Reply& reply, const Schedule& schedule,
                    Failure failure) {
  ProgramWords words(program, reply.program);
  return words.timing(schedule, reply.observation) +
         words.misuses(failure == Failure::misuse ? 1 : 0);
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
