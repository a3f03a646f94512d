#include "sim/kernel/observer/observer.hpp"

#include <algorithm>
#include <utility>

#include "sim/kernel/observer/label_check.hpp"

namespace parpath {
namespace {

bool is_right(const Answer& answer, const Query& query, const LabelCheck& check) {
  const auto is_too_low = [](const WrongLabel& label) { return !label.true_cost; };
  if (std::ranges::any_of(check.wrong, is_too_low)) return false;
  if (check.max_cost == unreached && !check.wrong.empty()) return false;

  std::vector<double> costs;
  for (const TargetAnswer& target : answer.targets) costs.push_back(target.cost);
  return query.reach != Reach::any ? costs == check.target_costs
                                   : bound_for(Reach::any, costs) == check.max_cost;
}

std::vector<WrongLabel> most_telling(std::vector<WrongLabel> wrong, const Query& query) {
  const auto is_target = [&](const WrongLabel& label) {
    return std::ranges::find(query.targets, label.node) != query.targets.end();
  };
  std::ranges::stable_sort(wrong, {}, [](const WrongLabel& label) {
    return std::pair(label.true_cost.value_or(0), label.cost);
  });
  std::vector<WrongLabel> telling;
  const auto target = std::ranges::find_if(wrong, is_target);
  if (target != wrong.end()) telling.push_back(*target);
  if (!wrong.empty() && target != wrong.begin()) telling.push_back(wrong.front());
  return telling;
}

}  // namespace

Observer::Observer(World& world, const Problem& problem, const std::optional<SearchSubject>& search,
                   const RunOptions& options)
    : world_(world),
      search_(search),
      must_detect_end_(problem.command() != Command::all_pairs),
      tally_{options, problem.rank_count(), problem.rank_count()} {
  for (Rank rank = 0; rank < problem.rank_count(); ++rank) {
    RankObserver& observer = ranks_.emplace_back(rank, tally_, world.events());
    if (!search || !options.in_full) continue;
    observer.keep_ledger({rank, search->parts[rank % search->parts.size()].numbering,
                          search->tells_of_corrections, options.list_causality_errors});
  }
}

Observation Observer::describe(Failure failure, std::string remark) {
  Observation observation;
  observation.failure = failure;
  observation.remark = std::move(remark);
  Time quiet_since{};
  for (Rank rank = 0; rank < tally_.rank_count; ++rank) {
    const RankObserver& observer = ranks_[rank];
    observation.end = std::max(observation.end, observer.last_step());
    observation.final_states.push_back(observer.state());
    if (tally_.options.snapshot_at) observation.snapshot.push_back(observer.snapshot());
    if (observer.ledger()) observer.ledger()->report(observation);

    quiet_since = std::max(quiet_since, observer.quiet_since());
    const auto time = observer.terminated_at();
    if (time && (!observation.declaration || *time < observation.declaration->time)) {
      observation.declaration = {rank, *time, {}, unreached, false};
    }
  }
  if (observation.declaration) observation.declaration->quiet_since = quiet_since;

  world_.events().write_to(observation, quiet_since);
  observation.was_overbooked = world_.interconnect().was_overbooked();
  return observation;
}

Observation Observer::judge(const RankReport& first_rank) {
  if (!must_detect_end_) return describe(Failure::none);
  for (const RankObserver& rank : ranks_)
    ensure(rank.terminated_at().has_value(), "a rank finishes only when its detector says so");
  Observation observation = describe(Failure::none);
  if (search_) judge_labels(first_rank.read<SearchFindings>().answer, observation);

  Declaration& declaration = observation.declaration.value();
  const auto has_work = [&](const RankState& rank) {
    return rank.backlog.least_cost < declaration.true_max_cost || rank.backlog.has_unsent_updates;
  };
  declaration.was_early = declaration.quiet_since > declaration.time ||
                          tally_.updates_in_flight > 0 ||
                          std::ranges::any_of(observation.final_states, has_work);
  if (declaration.was_early && observation.failure == Failure::none)
    observation.failure = Failure::early_termination;
  return observation;
}

void Observer::judge_labels(const Answer& answer, Observation& observation) const {
  const Query& query = search_->query;
  const std::vector<Part>& parts = search_->parts;
  std::vector<std::span<const double>> costs;
  for (std::size_t rank = 0; rank < parts.size(); ++rank)
    costs.push_back(ranks_[rank].final_costs());
  LabelCheck check = check_labels(parts, costs, query);
  observation.declaration.value().true_max_cost = check.max_cost;
  if (!is_right(answer, query, check)) observation.failure = Failure::wrong_answer;
  observation.wrong_label_count = check.wrong.size();
  observation.wrong_labels = most_telling(std::move(check.wrong), query);
}

}  // namespace parpath
