#pragma once

#include <array>
#include <cstdint>
#include <list>
#include <optional>
#include <unordered_map>

#include "algorithms/support/random.hpp"
#include "sim/protocol/program.hpp"

namespace parpath {

/// What MPI matches a message by. In a receive, the source may be `any_rank` and the tag `any_tag`.
struct MatchKey {
  friend bool operator==(const MatchKey&, const MatchKey&) = default;

  /// The keys of all receives that would take a message with this one.
  std::array<MatchKey, 4> selectors() const {
    return {{*this,
             {context, any_rank, tag},
             {context, source, any_tag},
             {context, any_rank, any_tag}}};
  }

  std::uint64_t context;  ///< of the communicator
  int source;
  int tag;
};

/// One rank's two queues: the receives that it has posted, and the unexpected messages, which came
/// before a receive for them. On both sides the earliest that fits is taken. Each is kept in lines
/// by key, so no step depends on how many others wait.
template <class Sent, class Receive>
class Matching {
 public:
  /// Gives the receive that takes the message, or else keeps the message.
  std::optional<Receive> arrive(const MatchKey& key, const Sent& message) {
    if (const auto line = first_line_for(key); line != posted_.end())
      return take_posted(line, line->second.begin());
    Unexpected& kept = unexpected_.try_emplace(message, Unexpected{key}).first->second;
    const auto selectors = key.selectors();
    for (std::size_t i = 0; i < selectors.size(); ++i) {
      std::list<Sent>& line = selected_[selectors[i]];
      kept.places[i] = line.insert(line.end(), message);
    }
    return std::nullopt;
  }

  /// Gives the message that the receive takes, or else keeps the receive.
  std::optional<Sent> post(const MatchKey& key, const Receive& receive) {
    auto message = claim(key);
    if (message) return message;
    std::list<Posted>& line = posted_[key];
    receives_.try_emplace(receive, key, line.insert(line.end(), {++post_count_, receive}));
    return std::nullopt;
  }

  /// The message that such a receive would take.
  std::optional<Sent> probe(const MatchKey& key) const {
    const auto line = selected_.find(key);
    return line == selected_.end() ? std::nullopt : std::optional(line->second.front());
  }

  /// The same, and no other receive can then have it.
  std::optional<Sent> claim(const MatchKey& key) {
    std::optional<Sent> message = probe(key);
    if (message) withdraw(*message);
    return message;
  }

  /// Whether a message with this key would find a receive.
  bool expects(const MatchKey& key) { return first_line_for(key) != posted_.end(); }

  /// False if the receive has its message already.
  bool cancel(const Receive& receive) {
    const auto found = receives_.find(receive);
    if (found == receives_.end()) return false;
    take_posted(posted_.find(found->second.first), found->second.second);
    return true;
  }

  /// It has no effect on a message that is not among the unexpected.
  void withdraw(const Sent& message) {
    const auto kept = unexpected_.extract(message);
    if (kept.empty()) return;
    const auto selectors = kept.mapped().key.selectors();
    for (std::size_t i = 0; i < selectors.size(); ++i) {
      const auto line = selected_.find(selectors[i]);
      line->second.erase(kept.mapped().places[i]);
      if (line->second.empty()) selected_.erase(line);
    }
  }

 private:
  struct Hash {
    std::size_t operator()(const MatchKey& key) const noexcept {
      return scramble(key.context + (std::uint64_t{1} << 32) * key.source + key.tag);
    }
  };

  struct Posted {
    std::uint64_t number;
    Receive receive;
  };

  struct Unexpected {
    MatchKey key;
    std::array<typename std::list<Sent>::iterator, 4> places{};
  };

  using PostedLines = std::unordered_map<MatchKey, std::list<Posted>, Hash>;
  using PostedPlace = typename std::list<Posted>::iterator;

  typename PostedLines::iterator first_line_for(const MatchKey& key) {
    auto first = posted_.end();
    for (const MatchKey& selector : key.selectors()) {
      const auto line = posted_.find(selector);
      if (line == posted_.end()) continue;
      if (first == posted_.end() || line->second.front().number < first->second.front().number)
        first = line;
    }
    return first;
  }

  Receive take_posted(typename PostedLines::iterator line, PostedPlace place) {
    Receive receive = place->receive;
    line->second.erase(place);
    if (line->second.empty()) posted_.erase(line);
    receives_.erase(receive);
    return receive;
  }

  // No line is empty.
  PostedLines posted_;
  std::unordered_map<MatchKey, std::list<Sent>, Hash> selected_;
  std::unordered_map<Receive, std::pair<MatchKey, PostedPlace>> receives_;
  std::unordered_map<Sent, Unexpected> unexpected_;
  std::uint64_t post_count_ = 0;
};

}  // namespace parpath
