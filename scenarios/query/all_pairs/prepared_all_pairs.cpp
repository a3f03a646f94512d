#include "scenarios/query/all_pairs/prepared_all_pairs.hpp"

#include "scenarios/query/all_pairs/all_pairs_output.hpp"
#include "scenarios/query/all_pairs/matrix_file.hpp"
#include "scenarios/query/all_pairs/plan.hpp"
#include "scenarios/query/all_pairs/verify_all_pairs.hpp"
#include "scenarios/query/files/path_file.hpp"
#include "scenarios/support/memory.hpp"

namespace parpath {
namespace {

class PreparedAllPairs final : public Prepared {
 public:
  explicit PreparedAllPairs(Loaded loaded)
      : Prepared(std::move(loaded)),
        method_(std::get<PairsMethod>(scenario().method)),
        graph_(store_arcs()),
        task_(plan_all_pairs(*this, method_, graph_, grid())),
        potentials_(potentials_of(graph_, input())) {
    if (task_.method != AllPairsMethod::update) return;
    saved_.emplace(std::get<NetworkOptions>(scenario().input).solution);
    saved_->check_rows();
  }

  Job job() const override { return job_for(task_); }

  Job job_for_one_rank() const override {
    AllPairsTask task = plan_all_pairs(*this, method_, graph_, {});
    task.row_wanted = no_row;
    return job_for(task);
  }

  Findings conclude(const Ran& ran) const override {
    const bool has_answer = !ran.reports.empty() && !task_.timing_only;
    const auto totals =
        has_answer ? std::optional(ran.reports[0].read<AllPairsTotals>()) : std::nullopt;
    std::optional<Matrix> matrix;
    if (has_answer && task_.row_wanted != no_row) matrix.emplace(ran.folder, task_, graph_);
    std::vector<TargetResult> to_targets(targets().size(), {{}, {}, "the run did not finish"});
    std::vector<FoundPath> paths;
    if (matrix && !targets().empty())
      trace_paths(matrix->row(graph_.local(sources()[0].node)), to_targets, paths);

    Findings findings = describe_all_pairs(*this, task_, graph_, totals, to_targets, ran.measured);
    if (has_answer && is_floyd(task_.method) && !potentials_.empty()) {
      findings.notes.push_back(
          fmt::format("reweighting the negative arcs may put each distance out by about {:.0e}; "
                      "repeated-dijkstra does not",
                      -1e-15 * std::ranges::min(potentials_)));
    }
    if (!matrix) return findings;
    if (outputs().verify) {
      findings.verification =
          verify_all_pairs(input().reference(), *totals, paths,
                           [&](SiteId site) { return matrix->distances_from(site); });
    }
    if (!ran.is_sound || (findings.verification && findings.verification->fault)) return findings;
    if (!outputs().path.empty()) write_paths(outputs().path, input(), paths, findings.notes);
    if (!outputs().matrix.empty()) write_matrix(outputs().matrix, input(), *matrix);
    if (!outputs().solution.empty())
      SavedSolution::write(outputs().solution, *input().network(),
                           [&](NodeId source) { return matrix->row(source); });
    return findings;
  }

  std::vector<std::pair<std::string, std::string>> choices() const override {
    if (task_.method == AllPairsMethod::update) return {};
    std::vector<std::pair<std::string, std::string>> made{
        {"algorithm", std::string(name_of(task_.method))}};
    if (task_.method == AllPairsMethod::floyd_blocks)
      made.emplace_back("block", std::to_string(task_.block));
    if (task_.method == AllPairsMethod::floyd_rows) {
      made.emplace_back("broadcast", broadcast_names[static_cast<std::size_t>(task_.broadcast)]);
      made.emplace_back("scatter", scatter_names[static_cast<std::size_t>(task_.scatter)]);
    }
    return made;
  }

 private:
  PairGraph store_arcs() const {
    if (!outputs().path.empty()) check_path_format(outputs().path, input());
    if (!outputs().matrix.empty()) check_matrix_format(outputs().matrix);
    require_memory(3 * sizeof(Arc) * input().arc_count(),
                   "storing every arc of " + input().facts.file);
    std::vector<GlobalNode> sites;
    for (SiteId site = 0; site < input().facts.sites; ++site)
      sites.push_back(input().node_of(site));
    return {WholeGraph(*whole_partition()), std::move(sites)};
  }

  Job job_for(const AllPairsTask& task) const {
    const auto pack_task = [=, this](Packer& out) {
      out.put(task);
      out.put_array(potentials_);
    };
    const double size = task.node_count;
    const double all_work = is_floyd(task.method) ? size * size * size / (task.triangular ? 2 : 1)
                                                  : size * task.site_count;
    const auto scratch_bytes = [=](Rank) {
      // Floyd's panels are held for two steps, and again in the buffers of their messages.
      const double panels = 6.0 * task.block * (1.0 / task.grid.rows + 1.0 / task.grid.columns);
      return static_cast<std::uint64_t>(
          is_floyd(task.method) ? sizeof(double) * size * (size / task.grid.count() + panels)
                                : 30 * (size + static_cast<double>(task.arc_count)));
    };
    const auto show = [=](const WorkCounts& work, Progress& progress) {
      progress.update(
          static_cast<double>(work[Work::row_cell] + work[Work::block_cell] + work[Work::entry]) /
          all_work);
    };
    return {{heading(task.grid.count()), pack_task,
             [=, this](Rank rank, Packer& out) { pack_part(rank, task.grid.count(), out); },
             scratch_bytes},
            show};
  }

  void pack_part(Rank rank, Rank rank_count, Packer& out) const {
    std::vector<Arc> arcs;
    if (rank == 0) arcs.assign(graph_.arcs().begin(), graph_.arcs().end());
    if (rank == 0 && saved_)
      std::ranges::copy(input().network()->changes, std::back_inserter(arcs));
    std::vector<double> distances;
    std::vector<NodeId> hops;
    for (NodeId source = rank; saved_ && source < graph_.node_count(); source += rank_count) {
      const SavedSolution::Row row = saved_->row(source);
      distances.insert(distances.end(), row.distances.begin(), row.distances.end());
      hops.insert(hops.end(), row.hops.begin(), row.hops.end());
    }
    out.put_array(arcs);
    out.put_array(distances);
    out.put_array(hops);
  }

  void trace_paths(SavedSolution::Row row, std::vector<TargetResult>& results,
                   std::vector<FoundPath>& paths) const {
    for (std::size_t i = 0; i < results.size(); ++i) {
      const NodeId target = graph_.local(targets()[i].node);
      results[i].why_no_cost = "unreachable: no path leads there from the source";
      if (row.distances[target] == unreached) continue;
      FoundPath& path = paths.emplace_back(FoundPath{i + 1, row.distances[target], {}, {}});
      for (NodeId node = target; node != no_hop; node = row.hops[node]) {
        path.steps.push_back(input().locate(graph_.global(node)));
        path.costs_so_far.push_back(row.distances[node]);
      }
      std::ranges::reverse(path.steps);
      std::ranges::reverse(path.costs_so_far);
      results[i] = {path.cost, path.steps, {}};
    }
  }

  const PairsMethod& method_;
  PairGraph graph_;
  AllPairsTask task_;
  std::vector<double> potentials_;
  std::optional<SavedSolution> saved_;
};

}  // namespace

std::unique_ptr<Prepared> prepare_all_pairs(Loaded loaded) {
  return std::make_unique<PreparedAllPairs>(std::move(loaded));
}

}  // namespace parpath
