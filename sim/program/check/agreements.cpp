#include "sim/program/check/agreements.hpp"

#include "sim/program/run/execution.hpp"

namespace parpath {

void Agreements::join(const Communicator& comm, const Terms& terms) {
  const int count = comm.size + (comm.is_inter() ? comm.remote->size() : 0);
  const auto meeting =
      meetings_
          .try_emplace(comm.context, Meeting{Process::running->rank, present_call(), terms, count})
          .first;
  compare(meeting->second, terms);
  if (--meeting->second.absent_count == 0) meetings_.erase(meeting);
}

void Agreements::compare(const Meeting& meeting, const Terms& terms) {
  const auto differ = [&](std::string_view rule, std::string first, std::string own) {
    report_misuse(rule, {meeting.first, meeting.call, std::move(first)}, own_step(std::move(own)));
  };
  const Terms& agreed = meeting.terms;
  if (meeting.call.name != present_call().name) {
    return differ("all ranks must call a communicator's collectives in the same order",
                  "is its next collective", "is its next collective");
  }
  if (agreed.root && terms.root && agreed.root != terms.root) {
    return differ("all ranks must give a collective the same root",
                  fmt::format("gives the root {}", *agreed.root),
                  fmt::format("gives the root {}", *terms.root));
  }
  if (agreed.op && terms.op && agreed.op->kind != terms.op->kind) {
    differ("all ranks must give a reduction the same operation",
           fmt::format("gives {}", agreed.op->name()), fmt::format("gives {}", terms.op->name()));
  }
  if (agreed.shares && terms.shares && agreed.shares != terms.shares)
    return differ("all ranks must give a collective the same counts for each rank",
                  "gives one list", "gives another");
  for (const TypedAmount& block : terms.blocks) {
    if (agreed.blocks.empty() || block.matches(agreed.blocks[0])) continue;
    return differ("all ranks must give a collective the same number of items, of the same types",
                  "gives " + agreed.blocks[0].in_words(), "gives " + block.in_words());
  }
}

}  // namespace parpath
