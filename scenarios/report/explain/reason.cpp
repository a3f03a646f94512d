// The detector sees each rank at a different moment. If all were idle at theirs and no work crossed
// between before and after, the search was over. So one of those two is the cause.
#include "scenarios/report/explain/reason.hpp"

#include <map>
#include <set>

#include "scenarios/report/explain/words.hpp"

namespace parpath {
namespace {

struct WorkMessage {
  const Event* sent = nullptr;
  const Event* received = nullptr;
};

bool is_of_work(const Event& event) {
  return (event.kind == Event::Kind::sent || event.kind == Event::Kind::received) &&
         work_tags.contains(event.envelope.name.tag);
}

class Reasoner {
 public:
  Reasoner(std::span<const Event> events, std::vector<const Event*> cut)
      : events_(events),
        declaration_(*std::ranges::find(events, Event::Kind::terminated, &Event::kind)),
        cut_(std::move(cut)) {
    std::map<MessageName, std::size_t> places;
    for (const Event& event : events) {
      if (!is_of_work(event)) continue;
      const auto [entry, is_new] = places.try_emplace(event.envelope.name, messages_.size());
      if (is_new) messages_.emplace_back();
      (event.kind == Event::Kind::sent ? messages_[entry->second].sent
                                       : messages_[entry->second].received) = &event;
    }
  }

  std::string text() const {
    for (Rank rank = 0; rank < std::ssize(cut_); ++rank) {
      if (cut_[rank] == nullptr)
        return fmt::format(
            "No word from rank {} had reached the detector when it declared termination.", rank);
      if (was_active(*cut_[rank]))
        return fmt::format(
            "Rank {} was still at work at event {}, the last that the detector knew of it, and it "
            "was taken for idle.",
            rank, number(*cut_[rank]));
    }
    const auto missed = std::ranges::find_if(messages_, [&](const WorkMessage& one) {
      return is_seen(one.sent) && !is_seen(one.received);
    });
    return missed == messages_.end() ? "" : what_was_missed(*missed) + " " + why_it_was_missed();
  }

 private:
  std::ptrdiff_t number(const Event& event) const { return &event - events_.data() + 1; }
  bool is_seen(const Event* event) const { return event != nullptr && event <= cut_[event->rank]; }

  bool was_active(const Event& report) const {
    for (const Event* event = &report; event-- != events_.data();) {
      if (event->rank == report.rank && (event->kind == Event::Kind::passive || is_of_work(*event)))
        return event->kind != Event::Kind::passive;
    }
    return true;
  }

  std::string what_was_missed(const WorkMessage& missed) const {
    const MessageName& name = missed.sent->envelope.name;
    const bool has_come = missed.received != nullptr && missed.received < &declaration_;
    return fmt::format(
        "Rank {} was counted as idle at event {}. But rank {} had sent it work at event {}, which "
        "{}.",
        name.to, number(*cut_[name.to]), name.from, number(*missed.sent),
        has_come ? fmt::format("woke it at event {}, when the detector had moved on",
                               number(*missed.received))
                 : "was still on its way at the declaration");
  }

  std::string why_it_was_missed() const {
    const auto stray = std::ranges::find_if(messages_, [&](const WorkMessage& one) {
      return one.sent != nullptr && !is_seen(one.sent) && is_seen(one.received);
    });
    if (stray == messages_.end())
      return "At the moments that the detector saw, more work had been sent than received. It does "
             "not count these messages, or does not compare the counts rightly.";
    return fmt::format(
        "Counting alone could not show that, as rank {} sent work at event {}, after it was "
        "counted, which rank {} received at event {}, before it was. "
        "So one receipt was counted without its send, and hid one send that was counted without "
        "its receipt.",
        stray->sent->rank, number(*stray->sent), stray->received->rank, number(*stray->received));
  }

  std::span<const Event> events_;
  const Event& declaration_;
  std::vector<const Event*> cut_;
  std::vector<WorkMessage> messages_;
};

}  // namespace

std::vector<const Event*> cut_seen_by_detector(std::span<const Event> events, Rank rank_count) {
  const auto declaration = std::ranges::find(events, Event::Kind::terminated, &Event::kind);
  if (declaration == events.end()) return {};
  std::vector<const Event*> cut(rank_count);
  cut[declaration->rank] = &*declaration;
  std::set<MessageName> heard;
  for (auto event = declaration; event != events.begin();) {
    --event;
    if (event->envelope.name.tag != Tag::detector) continue;
    if (event->kind == Event::Kind::received && cut[event->rank] != nullptr)
      heard.insert(event->envelope.name);
    if (event->kind == Event::Kind::sent && cut[event->rank] == nullptr &&
        heard.contains(event->envelope.name))
      cut[event->rank] = &*event;
  }
  return cut;
}

std::string reason_for_failure(std::span<const Event> events, Rank rank_count) {
  auto cut = cut_seen_by_detector(events, rank_count);
  return cut.empty() ? "" : Reasoner(events, std::move(cut)).text();
}

}  // namespace parpath
