#include "sim/model/checker.hpp"

#include <csignal>

#include "algorithms/support/random.hpp"

namespace parpath {
namespace {

using StepKind = ModelStep::Kind;

std::vector<ModelStep> all_steps(Rank rank_count) {
  std::vector<ModelStep> steps;
  for (const StepKind kind :
       {StepKind::receive, StepKind::passive, StepKind::send, StepKind::busy}) {
    const bool has_peer = kind == StepKind::receive || kind == StepKind::send;
    for (Rank rank = 0; rank < rank_count; ++rank) {
      for (Rank peer = 0; peer < (has_peer ? rank_count : 1); ++peer)
        steps.push_back({kind, static_cast<std::uint8_t>(rank), static_cast<std::uint8_t>(peer)});
    }
  }
  return steps;
}

/// From a quiet state, by the observer's own rule. `taken` gets the steps, or the first few.
Failure await_declaration(System& system, System::State state, std::span<const ModelStep> steps,
                          std::vector<ModelStep>& taken) {
  const std::size_t rank_count = system.rank_count();
  for (std::size_t before = SIZE_MAX; taken.size() != before;) {
    before = taken.size();
    for (const ModelStep step : steps.first(system.part_count())) {
      if (!system.can_take(state, step)) continue;
      taken.push_back(step);
      const Automaton::Reaction& reaction = system.take(state, step).reaction;
      if (reaction.declares || !reaction.error.empty()) return system.judge(state, reaction);
    }
    if (taken.size() > 200 * rank_count) {
      taken.resize(3 * rank_count);
      return Failure::no_termination;
    }
  }
  return Failure::deadlock;
}

/// States are known by 64-bit hashes, of which two in ten million are equal by a chance of 3e-6.
class SeenStates {
 public:
  bool add(const System::State& state, std::size_t part_count) {
    std::uint64_t hash = scramble(8 * state.work_sent + state.must_go_on + 1);
    for (std::size_t i = 0; i < part_count; ++i) hash = scramble(hash + state.parts[i]);
    if (2 * count_ > slots_.size()) {
      for (const std::uint64_t old :
           std::exchange(slots_, std::vector<std::uint64_t>(4 * slots_.size())))
        slot_for(old) = old;
    }
    const bool is_new = std::exchange(slot_for(hash | 1), hash | 1) == 0;
    count_ += is_new ? 1 : 0;
    return is_new;
  }

 private:
  std::uint64_t& slot_for(std::uint64_t hash) {
    std::size_t at = hash >> 1;
    while (slots_[at &= slots_.size() - 1] != 0 && slots_[at] != hash) ++at;
    return slots_[at];
  }

  std::vector<std::uint64_t> slots_ = std::vector<std::uint64_t>(1024);
  std::size_t count_ = 0;
};

class BreadthFirst {
 public:
  BreadthFirst(System& system, ModelBounds bounds, const ModelRequest& request, ModelReply& reply)
      : system_(system), request_(request), reply_(reply), coverage_{bounds} {}

  ModelCoverage run() {
    frontier_.push_back(system_.start());
    seen_.add(frontier_.front(), system_.part_count());
    for (std::uint32_t index = 0; !frontier_.empty() && reply_.failure == Failure::none; ++index) {
      coverage_.is_whole =
          origins_.size() <= request_.most_states / (coverage_.bounds.is_safety_only ? 1 : 16);
      if (!coverage_.is_whole) break;
      expand(frontier_.front(), index);
      frontier_.pop_front();
    }
    coverage_.states = origins_.size();
    return coverage_;
  }

 private:
  struct Origin {
    std::uint32_t before;
    ModelStep step;
  };

  void expand(const System::State& state, std::uint32_t index) {
    const bool is_safety_only = coverage_.bounds.is_safety_only;
    if (!is_safety_only && system_.is_quiet(state)) {
      std::vector<ModelStep> rest;
      if (const Failure failure = await_declaration(system_, state, steps_, rest);
          failure != Failure::none)
        return fail(failure, index, rest);
    }
    for (const ModelStep step : steps_) {
      if (!system_.can_take(state, step) ||
          (step.kind == StepKind::send && state.work_sent == coverage_.bounds.messages))
        continue;
      if (state.must_go_on != any_rank && state.must_go_on != step.rank) continue;
      System::State next = state;
      const Automaton::Reaction& reaction = system_.take(next, step).reaction;
      if (const Failure failure = system_.judge(next, reaction); failure != Failure::none)
        return fail(failure, index, {step});
      if (reaction.declares) continue;
      if (step.kind == StepKind::busy && reaction.sent.empty() && next.parts == state.parts)
        continue;
      next.must_go_on = is_safety_only && reaction.sent.empty() && step.kind != StepKind::send
                            ? step.rank
                            : any_rank;
      if (system_.automaton(step.rank).receipts(reaction.state) > request_.most_receipts) {
        coverage_.met_most_receipts = true;
      } else if (seen_.add(next, system_.part_count())) {
        frontier_.push_back(next);
        origins_.push_back({index, step});
      }
    }
  }

  void fail(Failure failure, std::uint32_t index, std::vector<ModelStep> steps) {
    for (; index != 0; index = origins_[index].before)
      steps.insert(steps.begin(), origins_[index].step);
    reply_.failure = failure;
    reply_.ranks = system_.rank_count();
    reply_.steps = std::move(steps);
  }

  System& system_;
  const ModelRequest& request_;
  ModelReply& reply_;
  ModelCoverage coverage_;
  const std::vector<ModelStep> steps_ = all_steps(system_.rank_count());
  SeenStates seen_;
  std::deque<System::State> frontier_;
  std::vector<Origin> origins_{{}};
};

/// Gives steps the events that the observer would have seen.
class EventWriter {
 public:
  EventWriter(const System& system, std::vector<Event>& events)
      : system_(system), events_(events) {}

  void add(Event::Kind kind, Rank rank, const Envelope& envelope = {},
           std::uint32_t message = MessageTable::work) {
    const Bytes bytes = system_.messages().bytes_of_message(message);
    events_.push_back({now(), rank, 0, kind, envelope, EventDetails::of(bytes)});
  }

  void add_sent(Rank from, Rank to, std::uint32_t message) {
    const Tag tag = message == MessageTable::work ? Tag::updates : Tag::detector;
    const Envelope envelope{{from, to, tag, ++counts_[{from, to, tag}]}, now(), Time::max(), {}};
    channels_[{from, to}].push_back(envelope);
    add(Event::Kind::sent, from, envelope, message);
  }

  void add_received(Rank from, Rank to, std::uint32_t message) {
    std::deque<Envelope>& channel = channels_[{from, to}];
    add(Event::Kind::received, to, channel.front(), message);
    channel.pop_front();
  }

  void add_reaction(Rank rank, const Automaton::Reaction& reaction) {
    for (const auto& [to, message] : reaction.sent) add_sent(rank, to, message);
    if (reaction.declares) add(Event::Kind::terminated, rank);
  }

 private:
  Time now() const { return Time(events_.size() + 1); }

  const System& system_;
  std::vector<Event>& events_;
  std::map<std::tuple<Rank, Rank, Tag>, std::uint32_t> counts_;
  std::map<std::pair<Rank, Rank>, std::deque<Envelope>> channels_;
};

}  // namespace

void check_model(System& system, ModelBounds bounds, const ModelRequest& request,
                 ModelReply& reply) {
  while (true) {
    const ModelCoverage coverage = BreadthFirst(system, bounds, request, reply).run();
    // A state that was passed over as too many rounds away may since have been found nearer.
    bool has_news = false;
    for (Rank rank = 0; rank < system.rank_count(); ++rank)
      has_news = system.automaton(rank).take_news() || has_news;
    if (reply.failure != Failure::none || !coverage.is_whole || !coverage.met_most_receipts ||
        !has_news)
      return reply.searches.push_back(coverage);
  }
}

void follow_steps(System& system, std::uint64_t trap_at_event, ModelReply& reply) {
  reply.failure = Failure::none;
  EventWriter writer(system, reply.events);
  System::State state = system.start();
  for (Rank rank = 0; rank < system.rank_count(); ++rank)
    writer.add_reaction(rank, system.automaton(rank).start());
  for (const ModelStep step : reply.steps) {
    if (!system.can_take(state, step)) {
      reply.remark = "the detector has changed, and the stored steps no longer fit it";
      return;
    }
    const std::uint32_t before = system.state_of(state, step.rank);
    const auto [reaction, received] = system.take(state, step);
    if (step.kind == StepKind::receive) writer.add_received(step.peer, step.rank, received);
    if (step.kind == StepKind::passive) writer.add(Event::Kind::passive, step.rank);
    writer.add_reaction(step.rank, reaction);
    if (step.kind == StepKind::send) writer.add_sent(step.rank, step.peer, MessageTable::work);
    if (trap_at_event > 0 && trap_at_event <= reply.events.size()) {
      trap_at_event = 0;
      std::raise(SIGTRAP);
      system.automaton(step.rank).run(before, step, received);  // Step into this for the detector.
    }
    reply.failure = system.judge(state, reaction);
    reply.remark = reaction.error;
    if (reaction.declares || !reaction.error.empty()) return;
  }
  std::vector<ModelStep> rest;
  if (system.is_quiet(state))
    reply.failure = await_declaration(system, state, all_steps(system.rank_count()), rest);
}

}  // namespace parpath
