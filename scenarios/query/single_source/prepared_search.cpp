#include "scenarios/query/single_source/prepared_search.hpp"

#include <cmath>

#include "algorithms/single_source/shared/shared_graph.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/query/single_source/distances_file.hpp"
#include "scenarios/query/single_source/search_output.hpp"
#include "scenarios/query/single_source/verify_search.hpp"

namespace parpath {
namespace {

Ownership along_front(const Input& input, std::span<const ResolvedPlace> sources, Rank rank_count) {
  std::vector<Point> points;
  for (const ResolvedPlace& source : sources) points.push_back(source.at.value());
  const auto on_ground = [&](Point step) {
    return input.frame.ground_distance(points[0], points[0] + step);
  };
  const double x_scale =
      input.frame.is_geographic()
          ? std::round(100 * on_ground({0.01, 0, 0}) / on_ground({0, 0.01, 0})) / 100
          : 1;
  return Ownership::along_front(input.site_points(), points, x_scale, rank_count);
}

Ownership choose_owners(PartitionKind kind, const TilingLimits& mfp, const Prepared& prepared) {
  const Input& input = prepared.input();
  const auto sites = static_cast<SiteId>(input.facts.sites);
  const Rank ranks = prepared.grid().count();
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
  if (kind == PartitionKind::front) return along_front(input, prepared.sources(), ranks);
  return Ownership::by_tiles(input.site_points(), prepared.grid(),
                             kind == PartitionKind::mfp ? mfp : block_tiling);
}

/// Few ranks waste little, and a part with little work is crossed before a wave comes round.
bool gains_by_horizon(const Input& input, Rank rank_count) {
  return rank_count >= 256 && input.facts.kind == GraphKind::terrain &&
         input.arc_count() >= 8000.0 * rank_count;
}

class PreparedSearch final : public Prepared {
 public:
  explicit PreparedSearch(Loaded loaded)
      : Prepared(std::move(loaded)),
        query_(std::get<SearchQuery>(scenario().query)),
        method_(std::get<SearchMethod>(scenario().method)) {
    if (!outputs().path.empty()) check_path_format(outputs().path, input());
    if (!outputs().distances.empty()) check_distances_format(outputs().distances, input());

    task_ = {{{}, {}, query_.reach}, method_.settings, outputs().verify || needs_field()};
    for (std::size_t i = 0; i < sources().size(); ++i)
      task_.query.sources.push_back({sources()[i].node, query_.places.sources[i].starting_cost});
    for (const ResolvedPlace& target : targets()) task_.query.targets.push_back(target.node);
    if (task_.settings.needs_partition()) share_out();
    if (task_.settings.style == Style::shared) whole_ = whole_partition();
  }

  Job job() const override { return job_for(task_, grid().count(), by_rank_); }

  Job job_for_one_rank() const override {
    SearchTask alone{task_.query, task_.settings, false};
    alone.settings.has_horizon = false;
    return job_for(alone, 1, by_rank_ ? whole_partition() : nullptr);
  }

  Findings conclude(const Ran& ran) const override {
    const Partition& partition = whole_ ? *whole_ : *by_rank_;
    std::vector<SearchFindings> found;
    for (const RankReport& report :
         ran.reports.first(ran.reports.empty() ? 0 : partition.rank_count()))
      found.push_back(report.read<SearchFindings>());

    const SearchResult result = SearchResult::of(input(), query_, partition_facts_,
                                                 found.empty() ? nullptr : &found[0].answer);
    Findings findings = describe_search(*this, query_, method_, result, ran.measured.total());
    findings.owners = owners_;
    if (found.empty()) return findings;
    if (outputs().verify) findings.verification = verify_against_boost(partition, found);
    if (!ran.is_sound || (findings.verification && findings.verification->fault)) return findings;

    const Field field =
        needs_field() ? Field::gather(partition, input().facts.nodes, task_.query, found) : Field();

    if (!outputs().path.empty())
      write_paths(outputs().path, input(), result.paths(field), findings.notes);
    if (!outputs().distances.empty())
      write_distances(outputs().distances, input(), field, findings.notes);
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
    const std::size_t others = event.size / sizeof(Update) - 1;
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

  void share_out() {
    // With more ranks than the map has sites round its edge, no front has room for them all.
    const bool follows_front = task_.settings.algorithm().method == Method::wavefront &&
                               grid().count() <= 4 * std::sqrt(input().facts.sites);
    const PartitionKind on_a_map = follows_front ? PartitionKind::front : PartitionKind::block;
    const PartitionKind kind =
        method_.partition.value_or(input().site_points().empty() ? PartitionKind::metis : on_a_map);
    task_.settings.has_horizon =
        kind != PartitionKind::front && gains_by_horizon(input(), grid().count());
    const Ownership ownership = choose_owners(kind, method_.mfp, *this);
    by_rank_ = input().share_out(ownership);
    owners_ = ownership.owners;
    partition_facts_ = {kind, std::nullopt, std::nullopt, by_rank_->shared_node_count()};
    if (ownership.tiling) {
      partition_facts_->tiles = ownership.tiling->tile_count();
      partition_facts_->levels = ownership.tiling->levels();
    }
  }

  Job job_for(const SearchTask& task, Rank rank_count,
              const std::shared_ptr<const Partition>& by_rank) const {
    Job job{{heading(rank_count),
             [=, this](Packer& out) {
               out.put_any(task);
               if (whole_) SharedGraph::pack(*whole_, by_rank.get(), out);
             }},
            // Nodes may be processed many times over, so the bar only ever nears its end.
            [nodes = input().facts.nodes](const WorkCounts& work, Progress& progress) {
              progress.update(1 - std::exp(-static_cast<double>(work[Work::node]) / nodes));
            }};
    if (!whole_) job.contents.pack_part = [=](Rank rank, Packer& out) { by_rank->pack(rank, out); };
    job.contents.scratch_bytes = [=, this](Rank rank) -> std::uint64_t {
      if (whole_) return 24 * std::uint64_t{input().facts.nodes};
      const double queue = task.settings.algorithm().method == Method::wavefront ? 0.25 : 4;
      const double label = task.needs_parents() ? 12 : 8;
      return static_cast<std::uint64_t>((label + queue) * by_rank->numbering(rank).node_count());
    };
    return job;
  }

  Verification verify_against_boost(const Partition& partition,
                                    std::span<const SearchFindings> found) const {
    std::vector<RankCosts> costs;
    for (Rank rank = 0; rank < std::ssize(found); ++rank) {
      costs.push_back({partition.numbering(rank), found[rank].costs,
                       [&, rank](GlobalNode node) { return partition.is_ghost(rank, node); }});
    }
    return verify(input().reference(), task_.query, found[0].answer, costs);
  }

  const SearchQuery& query_;
  const SearchMethod& method_;
  SearchTask task_;
  std::shared_ptr<const Partition> by_rank_;  ///< if nodes belong to ranks
  std::shared_ptr<const Partition> whole_;    ///< for threads
  std::optional<PartitionFacts> partition_facts_;
  std::vector<Rank> owners_;
};

}  // namespace

std::unique_ptr<Prepared> prepare_search(Loaded loaded) {
  return std::make_unique<PreparedSearch>(std::move(loaded));
}

}  // namespace parpath
