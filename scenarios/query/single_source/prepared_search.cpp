#include "scenarios/query/single_source/prepared_search.hpp"

#include <cmath>

#include "algorithms/single_source/shared/shared_graph.hpp"
#include "scenarios/query/single_source/choose_partition.hpp"
#include "scenarios/query/single_source/distances_file.hpp"
#include "scenarios/query/single_source/search_output.hpp"
#include "scenarios/query/single_source/verify_search.hpp"
#include "scenarios/support/memory.hpp"

namespace parpath {
namespace {

class PreparedSearch final : public Prepared {
 public:
  explicit PreparedSearch(Loaded loaded)
      : Prepared(std::move(loaded)),
        query_(std::get<SearchQuery>(scenario().query)),
        method_(std::get<SearchMethod>(scenario().method)) {
    if (!outputs().path.empty()) check_path_format(outputs().path, input());
    if (!outputs().distances.empty()) check_distances_format(outputs().distances, input());

    task_ = {
        {{}, {}, query_.reach}, method_.settings, outputs().verify || needs_field() || has_map()};
    for (std::size_t i = 0; i < sources().size(); ++i)
      task_.query.sources.push_back({sources()[i].node, query_.places.sources[i].starting_cost});
    for (const ResolvedPlace& target : targets()) task_.query.targets.push_back(target.node);
    if (task_.settings.needs_partition()) share_out();
    if (task_.settings.style == Style::shared) whole_ = whole_partition();
  }

  Job job() const override {
    Job job = job_for(task_, grid().count(), by_rank_);
    job.setup = setup_;
    return job;
  }

  Job job_for_one_rank() const override {
    SearchTask alone{task_.query, task_.settings, false};
    alone.settings.has_horizon = alone.settings.cuts_sectors = false;
    return job_for(alone, 1, by_rank_ ? whole_partition(cut()) : nullptr);
  }

  Findings conclude(const Ran& ran) const override {
    const Partition& partition = whole_ ? *whole_ : *by_rank_;
    const auto found = ran.reports.empty()
                           ? std::nullopt
                           : std::optional(ran.reports[0].read<SearchFindings>().answer);
    const SearchResult result =
        SearchResult::of(input(), query_, partition_facts_, found ? &*found : nullptr);
    Findings findings = describe_search(*this, query_, method_, result, ran.measured.total());
    findings.owners = owners_;
    if (!found) return findings;

    std::vector<RankLabels> labels;
    for (Rank rank = 0; task_.report_labels && rank < partition.rank_count(); ++rank)
      labels.emplace_back(ran.folder, rank, partition.numbering(rank).node_count(), task_);
    if (outputs().verify) findings.verification = verify_against_boost(partition, *found, labels);
    if (!ran.is_sound || (findings.verification && findings.verification->fault)) return findings;

    Field field = needs_field() || has_map()
                      ? Field::gather(partition, input().facts.nodes, task_.query, labels)
                      : Field();
    labels.clear();
    if (!outputs().path.empty())
      write_paths(outputs().path, input(), result.paths(field), findings.notes);
    if (!outputs().distances.empty())
      write_distances(outputs().distances, input(), field, findings.notes);
    if (has_map()) findings.costs = final_costs(std::move(field.costs), *found);
    return findings;
  }

  std::vector<std::pair<std::string, std::string>> choices() const override {
    const SearchSettings& settings = task_.settings;
    std::vector<std::pair<std::string, std::string>> made;
    const auto choose = [&](const char* option, const auto& value) {
      made.emplace_back(option, fmt::to_string(value));
    };
    choose("reach", name_of(query_.reach));
    choose("algorithm", method_.algorithm_option());
    choose("style", name_of(settings.style));
    if (settings.algorithm().takes_a_queue()) choose("queue", name_of(settings.queue));
    if (partition_facts_) choose("partition", name_of(partition_facts_->kind));
    if (partition_facts_ && partition_facts_->kind == PartitionKind::mfp) {
      choose("tile", method_.mfp.tile_vertices);
      choose("tile-levels", method_.mfp.levels);
    }
    if (settings.needs_detector()) {
      choose("batch", settings.batch);
      if (settings.algorithm().method != Method::wavefront) {
        choose("poll-every", settings.poll_every);
        choose("detect-every", settings.detect_every);
      }
    }
    return made;
  }

  std::string work_in_words(const Event& event) const override {
    const auto [node, cost] = event.start_of_message().read<Update>();
    const std::size_t others = event.details.size / sizeof(Update) - 1;
    return fmt::format(
        "cost {:.9g} for {}{}", double{cost},
        input().locate(by_rank_->numbering(event.envelope.name.to).global(node)).name,
        others > 0 ? fmt::format(", and {} more", others) : "");
  }

 private:
  bool needs_field() const {
    return !outputs().distances.empty() ||
           (!outputs().path.empty() && lists_each_step(outputs().path));
  }

  Cut cut() const {
    return task_.settings.algorithm().method == Method::wavefront ? cut_for_wavefront()
                                                                  : Cut::as_in_papers;
  }

  bool has_map() const { return outputs().pictures.are_wanted() && input().has_map(); }

  /// A search that stops at its targets leaves costs beyond them that could still fall.
  std::vector<double> final_costs(std::vector<double> costs, const Answer& answer) const {
    std::vector<double> at_targets;
    for (const TargetAnswer& target : answer.targets) at_targets.push_back(target.cost);
    const double bound = bound_for(query_.reach, at_targets);
    std::ranges::replace_if(
        costs, [&](double cost) { return cost > bound; }, unreached);
    return costs;
  }

  void share_out() {
    const Stopwatch stopwatch;
    const PartitionKind kind =
        method_.partition.value_or(usual_partition_for(input(), task_.settings));
    task_.settings.has_horizon = needs_fixed_horizon(kind, *this);
    if (kind == PartitionKind::sectors) require_fit_for_sectors();
    if (kind == PartitionKind::sectors && grid().count() > 1) return give_all_to_each();
    const Ownership ownership = choose_owners(kind, method_.mfp, *this);
    by_rank_ = input().share_out(ownership, cut());
    if (kind == PartitionKind::front && grid().count() > 1)
      setup_ = {{work_of_front(input(), sources().size(), *by_rank_)}, stopwatch.seconds()};
    if (has_map()) owners_ = ownership.owners;
    partition_facts_ = {kind, std::nullopt, std::nullopt, by_rank_->shared_node_count()};
    if (ownership.tiling) {
      partition_facts_->tiles = ownership.tiling->tile_count();
      partition_facts_->levels = ownership.tiling->levels();
    }
  }

  void require_fit_for_sectors() const {
    if (!method_.why_lanthier.empty())
      throw bad_input("--partition sectors is for wavefront, and {} belongs to lanthier",
                      method_.why_lanthier);
    if (input().facts.kind != GraphKind::terrain ||
        task_.settings.algorithm().method != Method::wavefront ||
        grid().count() > Sectors::most_ranks)
      throw bad_input(
          "--partition sectors is for wavefront on a terrain, with at most {} ranks; use patches",
          Sectors::most_ranks);
    require_memory(14.0 * grid().count() * input().facts.nodes,
                   "--partition sectors, which gives every rank the whole terrain,");
  }

  /// The ranks cut their own sectors. They are cut here too, to read the labels by.
  void give_all_to_each() {
    task_.settings.cuts_sectors = true;
    terrain_for_sectors_ = pack_for_sectors(input(), *whole_partition(cut()));
    const Sectors sectors(Unpacker(terrain_for_sectors_.bytes()), task_.query.source_nodes(),
                          grid().count(), tuning());
    by_rank_ = std::make_shared<SectorPartition>(sectors, grid().count());
    setup_ = {{sectors.work(), true}, 0};
    for (SiteId site = 0; has_map() && site < input().facts.sites; ++site)
      owners_.push_back(sectors.holders()[index_of(input().node_of(site))][0]);
    partition_facts_ = {PartitionKind::sectors, std::nullopt, std::nullopt,
                        by_rank_->shared_node_count()};
  }

  Job job_for(const SearchTask& task, Rank rank_count,
              const std::shared_ptr<const Partition>& by_rank) const {
    Job job{
        {heading(rank_count),
         [=, this](Packer& out) {
           out.put_any(task);
           if (task.settings.cuts_sectors) out.append(terrain_for_sectors_.bytes());
           if (whole_) SharedGraph::pack(*whole_, by_rank.get(), out);
         }},
        // Nodes are often processed twice, and may be many times, so the bar may wait near its end.
        [nodes = input().facts.nodes](const WorkCounts& work, Progress& progress) {
          const auto processed = static_cast<double>(work[Work::node] + work[Work::swept_node]);
          progress.update(processed / std::max(2.0 * nodes, 1.25 * processed));
        }};
    if (!whole_ && !task.settings.cuts_sectors)
      job.contents.pack_part = [=](Rank rank, Packer& out) { by_rank->pack(rank, out); };
    job.contents.scratch_bytes = [=, this](Rank rank) -> std::uint64_t {
      if (whole_) return 24 * std::uint64_t{input().facts.nodes};
      const double queue = task.settings.algorithm().method == Method::wavefront ? 0.25 : 4;
      // This sets a simulated run's prices, which must not depend on what is told of the run.
      SearchTask priced = task;
      priced.report_labels = task.report_labels && scenario().machine.native;
      const std::uint32_t needed = priced.needs_parents() ? 12 : 8;
      const double label = std::max(needed, scenario().machine.sizes.label_bytes);
      return static_cast<std::uint64_t>((label + queue) * by_rank->numbering(rank).node_count());
    };
    return job;
  }

  Verification verify_against_boost(const Partition& partition, const Answer& answer,
                                    std::span<const RankLabels> labels) const {
    std::vector<RankCosts> costs;
    for (Rank rank = 0; rank < std::ssize(labels); ++rank) {
      costs.push_back({partition.numbering(rank), labels[rank].costs,
                       [&, rank](GlobalNode node) { return partition.is_ghost(rank, node); }});
    }
    return verify(input().reference(), task_.query, answer, costs);
  }

  const SearchQuery& query_;
  const SearchMethod& method_;
  SearchTask task_;
  std::shared_ptr<const Partition> by_rank_;  ///< if nodes belong to ranks
  std::shared_ptr<const Partition> whole_;    ///< for threads
  std::optional<PartitionFacts> partition_facts_;
  std::vector<Rank> owners_;  ///< if a report shows them
  Packer terrain_for_sectors_;
  std::optional<Setup> setup_;
};

}  // namespace

std::unique_ptr<Prepared> prepare_search(Loaded loaded) {
  if (MachineOptions& machine = loaded.scenario.machine; machine.chooses_rank_count)
    machine.grid = RankGrid::of(quickest_rank_count(*loaded.input, machine.grid.count()));
  return std::make_unique<PreparedSearch>(std::move(loaded));
}

}  // namespace parpath
