#pragma once

#include <algorithm>
#include <cstdint>
#include <list>
#include <optional>
#include <unordered_map>

#include "sim/protocol/program.hpp"

namespace parpath {

/// What MPI matches a message by. In a receive, the source may be `any_rank` and the tag `any_tag`.
struct MatchKey {
  bool selects(const MatchKey& message) const {
    return (source == any_rank || source == message.source) &&
           (tag == any_tag || tag == message.tag);
  }

  std::uint64_t context;  ///< of the communicator
  int source;
  int tag;
};

/// One rank's two queues: the receives that it has posted, and the unexpected messages, which came
/// before a receive for them. On both sides the earliest that fits is taken.
template <class Sent, class Receive>
class Matching {
 public:
  /// Gives the receive that takes the message, or else keeps the message.
  std::optional<Receive> arrive(const MatchKey& key, const Sent& message) {
    Queues& queues = queues_[key.context];
    const auto first = std::ranges::find_if(
        queues.posted, [&](const auto& posted) { return posted.first.selects(key); });
    if (first != queues.posted.end()) return take(key.context, queues.posted, first);
    queues.unexpected.emplace_back(key, message);
    return std::nullopt;
  }

  /// Gives the message that the receive takes, or else keeps the receive.
  std::optional<Sent> post(const MatchKey& key, const Receive& receive) {
    auto message = claim(key);
    if (!message) queues_[key.context].posted.emplace_back(key, receive);
    return message;
  }

  /// The message that such a receive would take.
  std::optional<Sent> probe(const MatchKey& key) const {
    const auto queues = queues_.find(key.context);
    if (queues == queues_.end()) return std::nullopt;
    const auto first = first_selected(queues->second.unexpected, key);
    return first == queues->second.unexpected.end() ? std::nullopt : std::optional(first->second);
  }

  /// The same, and no other receive can then have it.
  std::optional<Sent> claim(const MatchKey& key) {
    const auto queues = queues_.find(key.context);
    if (queues == queues_.end()) return std::nullopt;
    auto& unexpected = queues->second.unexpected;
    const auto first = first_selected(unexpected, key);
    if (first == unexpected.end()) return std::nullopt;
    return take(key.context, unexpected, first);
  }

  /// False if the receive has its message already.
  bool cancel(const Receive& receive) {
    for (auto& [context, queues] : queues_) {
      const auto found =
          std::ranges::find(queues.posted, receive, &std::pair<MatchKey, Receive>::second);
      if (found == queues.posted.end()) continue;
      take(context, queues.posted, found);
      return true;
    }
    return false;
  }

 private:
  struct Queues {
    std::list<std::pair<MatchKey, Receive>> posted;
    std::list<std::pair<MatchKey, Sent>> unexpected;
  };

  static auto first_selected(auto& unexpected, const MatchKey& key) {
    return std::ranges::find_if(unexpected,
                                [&](const auto& message) { return key.selects(message.first); });
  }

  // Each collective has a context of its own, so empty queues must not pile up.
  auto take(std::uint64_t context, auto& queue, auto entry) {
    auto taken = std::move(entry->second);
    queue.erase(entry);
    const Queues& queues = queues_[context];
    if (queues.posted.empty() && queues.unexpected.empty()) queues_.erase(context);
    return taken;
  }

  std::unordered_map<std::uint64_t, Queues> queues_;  ///< by context
};

}  // namespace parpath
