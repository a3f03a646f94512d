#include "sim/model/automaton.hpp"

#include <cstring>
#include "sim/model/arena.hpp"

namespace parpath {
namespace {

constexpr std::uint32_t not_reached = UINT32_MAX / 2;

/// The padding of a struct is whatever lay on the stack, and would make equal messages differ.
[[gnu::noinline]] void clear_stack() {
  std::array<char, 4096> below;
  explicit_bzero(below.data(), below.size());
}

}  // namespace

std::uint32_t MessageTable::number_of(Bytes bytes) {
  const auto [entry, is_new] = numbers_.try_emplace(
      std::string(reinterpret_cast<const char*>(bytes.data()), bytes.size()), texts_.size());
  if (is_new) texts_.push_back(entry->first);
  return entry->second;
}

Automaton::Automaton(Rank rank, Rank rank_count, const MakeDetector& make_detector,
                     MessageTable& messages)
    : rank_(rank), rank_count_(rank_count), messages_(messages) {
  arena::restore({});
  start_ = observe(true, [&] { detector_ = make_detector(runtime_).release(); });
  receipts_[start_.state] = 0;
}

const Automaton::Reaction& Automaton::react(std::uint32_t state, ModelStep step,
                                            std::uint32_t message) {
  const std::uint64_t key =
      std::uint64_t{state} << 32 | message << 5 | step.peer << 2 | static_cast<unsigned>(step.kind);
  auto found = reactions_.find(key);
  if (found == reactions_.end()) found = reactions_.emplace(key, run(state, step, message)).first;
  const std::uint32_t count = receipts_[state] + (message == MessageTable::work ? 0 : 1);
  if (std::uint32_t& known = receipts_[found->second.state]; count < known) {
    has_news_ = has_news_ || known != not_reached;
    known = count;
  }
  return found->second;
}

Automaton::Reaction Automaton::run(std::uint32_t state, ModelStep step, std::uint32_t message) {
  using Kind = ModelStep::Kind;
  arena::restore(*memories_[state / 2]);
  if (step.kind == Kind::send) return observe(true, [&] { detector_->on_work_sent(step.peer); });
  if (step.kind == Kind::busy) return observe(true, [&] { detector_->on_busy(); });
  if (step.kind == Kind::passive) return observe(false, [&] { detector_->on_passive(); });
  if (message == MessageTable::work)
    return observe(true, [&] { detector_->on_work_received(step.peer); });
  return observe(is_active(state), [&] {
    detector_->on_message({step.peer, Tag::detector, messages_.bytes_of_message(message)});
    if (!is_active(state) && !detector_->has_terminated()) detector_->on_passive();
  });
}

Automaton::Reaction Automaton::observe(bool is_active_after, const std::function<void()>& action) {
  Reaction reaction;
  try {
    const arena::Use use(true);
    clear_stack();
    action();
    reaction.declares = detector_->has_terminated();
  } catch (const std::exception& error) {
    reaction.error = error.what();
  }
  reaction.sent = std::exchange(sent_, {});
  const auto [entry, is_new] = number_of_memory_.try_emplace(arena::contents(), memories_.size());
  if (is_new) memories_.push_back(&entry->first);
  receipts_.resize(2 * memories_.size(), not_reached);
  reaction.state = 2 * entry->second + (is_active_after ? 1 : 0);
  return reaction;
}

void Automaton::send(Rank to, Tag tag, Bytes bytes) {
  const arena::Use use(false);
  if (tag == Tag::detector) sent_.push_back({to, messages_.number_of(bytes)});
}

}  // namespace parpath
