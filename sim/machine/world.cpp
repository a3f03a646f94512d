#include "sim/machine/world.hpp"

#include "sim/machine/network/queues.hpp"

namespace parpath {

World::World(Rank rank_count, Style style, double working_set_bytes, const Alterations& changes)
    : alterations(changes),
      hardware(rank_count, style, working_set_bytes, changes),
      bounds(style == Style::messages ? hardware.bounds() : Bounds()),
      rank_count_(rank_count) {}

void World::begin_run(const Schedule& schedule, const RunOptions& options) {
  schedule_ = schedule;
  schedule_.emplace_back(SlowRank{alterations.slow_rank, alterations.slow_factor});
  takes_shortcuts_ = options.shortcuts == Shortcuts::on;
  events_.emplace(rank_count_, options);

  if (hardware.has_queues()) {
    interconnect_ = std::make_unique<Queues>(hardware, scheduler, Queues::Links::included);
  } else {
    interconnect_ = std::make_unique<InterconnectPair>(
        std::make_unique<Queues>(hardware, scheduler, Queues::Links::left_out),
        make_flows(Pacing(hardware)));
  }
  nodes_.clear();
  ports_.clear();
  for (Rank rank = 0; rank < rank_count_; ++rank) {
    if (hardware.host_number(rank) == nodes_.size())
      nodes_.emplace_back(hardware.costs(rank), hardware.ranks_beside(rank) + 1);
    ports_.emplace_back(*this, rank);
  }
}

Core World::make_core(Rank rank, const WorkCounts& work, Core::CatchUp catch_up) {
  if (!catch_up) catch_up = [this](Time time) { scheduler.catch_up_to(time); };
  return {hardware.costs(rank),
          nodes_[hardware.host_number(rank)],
          work,
          rank,
          port(rank).disturbances().slowdown(),
          std::move(catch_up)};
}

std::unique_ptr<Interconnect> World::make_flows(std::optional<Pacing> pacing) {
  const auto shortcuts =
      takes_shortcuts_ ? Flows::Shortcuts{true, bounds.longest_s_per_byte} : Flows::Shortcuts();
  return std::make_unique<Flows>(
      hardware, scheduler, shortcuts, [this] { return horizon(); }, std::move(pacing));
}

void World::stream(Rank from, Rank to, Tag tag, std::size_t bytes, Time start,
                   const Interconnect::OnArrival& on_arrival) {
  if (from == to) return on_arrival(start);
  const Route& route = hardware.route(from, to);
  interconnect_->stream(
      {from, to, tag, bytes, &route, start, start + hardware.time_alone(route, bytes)},
      [this, on_arrival](Time arrival) {
        on_arrival(arrival);
        scheduler.guest().on_possible_standstill();
      });
}

void World::on_rank_asleep() {
  ++sleeper_count_;
  scheduler.guest().on_possible_standstill();
}

}  // namespace parpath
