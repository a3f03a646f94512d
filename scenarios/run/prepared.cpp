#include "scenarios/run/prepared.hpp"

#include "scenarios/system/memory.hpp"
#include "scenarios/verify/verify.hpp"

namespace parpath {
namespace {

PlatformFile choose_platform(const MachineChoice& machine, const Installation& installation) {
  if (machine.platform_xml) return {machine.platform, *machine.platform_xml};
  return PlatformFile::find(machine.platform, installation.platforms());
}

std::vector<Place> all_places(const Scenario& scenario) {
  std::vector<Place> places = scenario.sources;
  places.insert(places.end(), scenario.targets.begin(), scenario.targets.end());
  return places;
}

void require_memory_to_verify(double arcs) {
  const std::string what = fmt::format("--verify, which stores all {:.2g} arcs,", arcs);
  constexpr double bytes_an_arc_while_building = 24;
  require_memory(arcs * bytes_an_arc_while_building, what);
  if (arcs > UINT32_MAX) throw bad_input("{} is limited to {}", what, UINT32_MAX);
}

Ownership choose_owners(PartitionKind kind, const Scenario& scenario, const Input& input) {
  const auto sites = static_cast<SiteId>(input.facts.sites);
  const Rank ranks = scenario.machine.grid.count();
  if (kind == PartitionKind::cyclic) return Ownership::cyclic(sites, ranks);
  if (kind == PartitionKind::random) return Ownership::random(sites, ranks);
  if (kind == PartitionKind::metis) {
    return Ownership::by_metis(
        sites, [&](const auto& visit) { input.for_each_link(visit); }, ranks);
  }
  if (input.site_points().empty()) {
    throw bad_input(
        "--partition {} needs coordinates, and {} has none; use metis, or give --coordinates",
        name_of(kind), input.facts.file);
  }
  return Ownership::by_tiles(input.site_points(), scenario.machine.grid,
                             kind == PartitionKind::mfp ? scenario.mfp : block_tiling);
}

}  // namespace

Prepared::Prepared(const Scenario& scenario, const Installation& installation)
    : scenario_(scenario),
      platform_(choose_platform(scenario.machine, installation)),
      input_(load_input(scenario.input, all_places(scenario))),
      task_{{{}, {}, scenario.reach}, scenario.settings, scenario.verify || scenario.keep_labels} {
  if (scenario.verify) require_memory_to_verify(input_->arc_count());
  for (std::size_t i = 0; i < input_->place_sites.size(); ++i) {
    const GlobalNode node = input_->node_of(input_->place_sites[i]);
    if (i < scenario.sources.size()) {
      task_.query.sources.push_back({node, scenario.sources[i].starting_cost});
    } else {
      task_.query.targets.push_back(node);
    }
  }

  const PartitionKind kind = scenario.partition.value_or(
      input_->site_points().empty() ? PartitionKind::metis : PartitionKind::block);
  const Ownership ownership = choose_owners(kind, scenario, *input_);
  partition_ = input_->share_out(ownership);
  partition_facts_ = {kind, std::nullopt, std::nullopt, partition_->shared_node_count()};
  if (ownership.tiling) {
    partition_facts_.tiles = ownership.tiling->tile_count();
    partition_facts_.levels = ownership.tiling->levels();
  }
  seconds_taken_ = stopwatch_.seconds();
}

Job Prepared::job() const {
  return {task_, partition_->rank_count(),
          [this](Rank rank, Packer& out) { partition_->pack(rank, out); }, input_->facts.nodes};
}

Job Prepared::job_for_one_rank() const {
  const auto pack_whole = [this](Rank rank, Packer& out) {
    input_->share_out(Ownership::cyclic(input_->facts.sites, 1))->pack(rank, out);
  };
  return {{task_.query, task_.settings, false}, 1, pack_whole, input_->facts.nodes};
}

Verification Prepared::verify(const std::vector<RankReport>& reports) const {
  std::vector<RankCosts> costs;
  for (Rank rank = 0; rank < std::ssize(reports); ++rank) {
    costs.push_back({partition_->numbering(rank), reports[rank].costs,
                     [this, rank](GlobalNode node) { return partition_->is_ghost(rank, node); }});
  }
  return parpath::verify(input_->reference(), task_.query, reports[0].answer, costs);
}

}  // namespace parpath
