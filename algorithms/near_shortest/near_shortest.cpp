#include "algorithms/near_shortest/near_shortest.hpp"

#include <numeric>

#include "algorithms/near_shortest/balancer.hpp"
#include "algorithms/near_shortest/quota.hpp"
#include "algorithms/near_shortest/split_tree.hpp"
#include "algorithms/support/random.hpp"

namespace parpath {
namespace {

constexpr TagSet path_tags{Tag::branch, Tag::order,   Tag::steal,    Tag::refusal,
                           Tag::plea,   Tag::tickets, Tag::detector, Tag::terminate};

/// The rank that begins with the leaf in this place of the deal.
Rank first_owner(PathSchedule schedule, std::size_t place, Rank rank_count) {
  if (schedule == PathSchedule::central) return 0;
  if (schedule == PathSchedule::random) return static_cast<Rank>(scramble(place) % rank_count);
  const auto seat = static_cast<Rank>(place % rank_count);
  // Dealt to and fro, so that no rank always gets the best of a round.
  const bool is_on_way_back = schedule != PathSchedule::bfs && place / rank_count % 2 == 1;
  return is_on_way_back ? rank_count - 1 - seat : seat;
}

/// Each rank grows the same tree, which is quicker than being sent its leaves.
std::vector<Branch> own_leaves(Runtime& runtime, const PathsTask& task, const Corridor& corridor) {
  if (task.schedule == PathSchedule::central && runtime.rank() != 0) return {};
  const SplitTree tree(corridor, task.split);
  runtime.charge(Work::path_step, tree.steps() + tree.leaf_count());
  std::vector<std::uint32_t> deal(tree.leaf_count());
  std::iota(deal.begin(), deal.end(), 0);
  if (task.schedule != PathSchedule::bfs && task.schedule != PathSchedule::random) {
    std::ranges::stable_sort(deal, [&](std::uint32_t a, std::uint32_t b) {
      runtime.charge(Work::queue_step);
      return tree.leaf(a).slack > tree.leaf(b).slack;
    });
  }
  runtime.charge(Work::scan_step, deal.size());
  std::vector<Branch> branches;
  for (std::size_t place = deal.size(); place-- > 0;) {
    if (first_owner(task.schedule, place, runtime.rank_count()) == runtime.rank())
      branches.push_back(tree.branch_at(deal[place]));
  }
  return branches;
}

std::unique_ptr<Balancer> make_balancer(PathSchedule schedule, Workbench& bench) {
  if (bench.runtime.rank_count() > 1) {
    if (schedule == PathSchedule::central) return make_central_balancer(bench);
    if (schedule == PathSchedule::steal || schedule == PathSchedule::hybrid)
      return make_stealing_balancer(bench);
  }
  return std::make_unique<Balancer>();
}

class NearShortest final : public SearchState {
 public:
  NearShortest(Runtime& runtime, const PathsTask& task, const Corridor& corridor,
               TerminationDetector& detector, Outlet& outlet)
      : runtime_(runtime),
        task_(task),
        detector_(detector),
        outlet_(outlet),
        bench_{runtime, detector, {corridor, task, outlet}, own_leaves(runtime, task, corridor)},
        balancer_(make_balancer(task.schedule, bench_)),
        quota_(runtime, detector, task.max_paths) {
    runtime.charge(Work::cleared_byte, corridor.nodes.size());
    runtime.witness().on_started(*this);
  }

  PathsFindings run() {
    while (!detector_.has_terminated()) can_work() ? work() : idle();

    findings_.totals = bench_.enumerator.totals();
    findings_.totals.unfinished_ranks = bench_.has_work() ? 1 : 0;
    reduce_to_root(runtime_, std::span(&findings_.totals, 1), std::plus());
    runtime_.hand_in_answer();
    bench_.enumerator.collector().hand_in(findings_);
    return std::move(findings_);
  }

  Backlog backlog() const override {
    return {bench_.branches.size() + (bench_.enumerator.has_work() ? 1 : 0),
            can_work() ? 0 : unreached};
  }

  std::span<const double> costs() const override { return {}; }

 private:
  bool can_work() const {
    return bench_.has_work() && !quota_.is_waiting() && !was_told_to_stop_ &&
           !balancer_->only_deals();
  }

  void work() {
    Enumerator& enumerator = bench_.enumerator;
    if (!enumerator.has_work()) {
      runtime_.charge(Work::path_step, bench_.branches.back().frames.size());
      enumerator.take_up(bench_.branches.back());
      bench_.branches.pop_back();
    }
    const Enumerator::Stint stint = enumerator.work(task_.poll_every, quota_.tickets());
    account_for(stint, enumerator.leaf());
    if (stint.was_at_limit) quota_.ask_for_more();

    while (!detector_.has_terminated()) {
      const auto message = runtime_.poll(path_tags);
      if (!message) break;
      handle(*message);
    }
    if (can_work()) balancer_->on_busy();
  }

  void account_for(const Enumerator::Stint& stint, std::uint32_t leaf) {
    constexpr std::uint64_t steps_between_looks_at_outlet = 1 << 18;
    runtime_.charge(Work::path_step, stint.steps);
    runtime_.charge(Work::path, stint.paths);
    quota_.spend(stint.paths);
    auto& leaves = findings_.leaves;
    if (leaves.empty() || leaves.back().leaf != leaf) leaves.push_back({leaf, 0, 0});
    leaves.back().paths += stint.paths;
    leaves.back().steps += stint.steps;

    steps_since_look_ += stint.steps;
    if (steps_since_look_ < steps_between_looks_at_outlet) return;
    steps_since_look_ = 0;
    was_told_to_stop_ = outlet_.is_told_to_stop();
  }

  void idle() {
    if (!bench_.has_work() && !was_told_to_stop_) balancer_->on_out_of_work();
    quota_.give_back();
    runtime_.witness().on_passive();
    detector_.on_passive();
    if (!detector_.has_terminated()) handle(runtime_.wait(path_tags));
  }

  void handle(const Message& message) {
    if (message.tag == Tag::tickets) return quota_.on_message(message);
    if (message.tag == Tag::detector || message.tag == Tag::terminate)
      return detector_.on_message(message);
    balancer_->on_message(message, can_work());
  }

  Runtime& runtime_;
  const PathsTask& task_;
  TerminationDetector& detector_;
  Outlet& outlet_;
  Workbench bench_;
  std::unique_ptr<Balancer> balancer_;
  Quota quota_;
  PathsFindings findings_;
  std::uint64_t steps_since_look_ = 0;
  bool was_told_to_stop_ = false;
};

}  // namespace

PathsFindings enumerate_paths(Runtime& runtime, const PathsTask& task, const Corridor& corridor,
                              TerminationDetector& detector, Outlet& outlet) {
  return NearShortest(runtime, task, corridor, detector, outlet).run();
}

}  // namespace parpath
