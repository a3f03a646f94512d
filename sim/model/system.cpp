#include "sim/model/system.hpp"

namespace parpath {

System::System(Rank rank_count, const MakeDetector& make_detector) : rank_count_(rank_count) {
  for (Rank rank = 0; rank < rank_count; ++rank) {
    const std::string& error =
        automata_.emplace_back(rank, rank_count, make_detector, messages_).start().error;
    if (!error.empty())
      throw Error(ExitStatus::wrong_answer, "the detector's constructor failed: " + error);
  }
}

System::State System::start() {
  State state;
  for (Rank rank = 0; rank < rank_count_; ++rank)
    put_on_the_way(state, rank, automata_[rank].start());
  return state;
}

bool System::can_take(const State& state, ModelStep step) const {
  if (step.kind == ModelStep::Kind::receive)
    return step.peer != step.rank && state.parts[part(step.peer, step.rank)] != 0;
  return Automaton::is_active(state_of(state, step.rank)) &&
         (step.kind != ModelStep::Kind::send || step.peer != step.rank);
}

std::uint32_t System::next_message(const State& state, ModelStep step) const {
  return step.kind == ModelStep::Kind::receive
             ? queues_[state.parts[part(step.peer, step.rank)]].first
             : MessageTable::work;
}

System::Outcome System::take(State& state, ModelStep step) {
  const std::uint32_t message = next_message(state, step);
  if (step.kind == ModelStep::Kind::receive) {
    std::uint32_t& queue = state.parts[part(step.peer, step.rank)];
    queue = queues_[queue].rest;
    if (message == MessageTable::work) --state.work_on_its_way;
  }
  const Automaton::Reaction& reaction =
      automata_[step.rank].react(state_of(state, step.rank), step, message);
  put_on_the_way(state, step.rank, reaction);
  if (step.kind == ModelStep::Kind::send) {
    std::uint32_t& queue = state.parts[part(step.rank, step.peer)];
    queue = appended(queue, MessageTable::work);
    ++state.work_sent;
    ++state.work_on_its_way;
  }
  return {reaction, message};
}

bool System::is_quiet(const State& state) const {
  for (Rank rank = 0; rank < rank_count_; ++rank) {
    if (Automaton::is_active(state_of(state, rank))) return false;
  }
  return state.work_on_its_way == 0;
}

Failure System::judge(const State& after, const Automaton::Reaction& reaction) const {
  if (!reaction.error.empty()) return Failure::broken_invariant;
  return reaction.declares && !is_quiet(after) ? Failure::early_termination : Failure::none;
}

std::uint32_t System::appended(std::uint32_t queue, std::uint32_t message) {
  const std::uint64_t key = std::uint64_t{queue} << 32 | message;
  if (const auto known = appended_.find(key); known != appended_.end()) return known->second;
  const Queue old = queues_[queue];
  queues_.push_back(queue == 0 ? Queue{message, 0} : Queue{old.first, appended(old.rest, message)});
  return appended_[key] = static_cast<std::uint32_t>(queues_.size() - 1);
}

void System::put_on_the_way(State& state, Rank from, const Automaton::Reaction& reaction) {
  state.parts[part(from, from)] = reaction.state;
  for (const auto& [to, message] : reaction.sent)
    state.parts[part(from, to)] = appended(state.parts[part(from, to)], message);
}

}  // namespace parpath
