#include "scenarios/query/all_pairs/plan.hpp"

#include "algorithms/all_pairs/potentials.hpp"
#include "platforms/text/words.hpp"
#include "scenarios/query/all_pairs/matrix.hpp"
#include "scenarios/support/memory.hpp"

namespace parpath {
namespace {

/// A cell of Floyd's inner loop costs about a thirtieth of an arc of Dijkstra's.
AllPairsMethod method_by_density(const AllPairsTask& task) {
  const double size = task.node_count;
  const bool is_dense =
      32 * static_cast<double>(task.arc_count) * task.site_count >= size * size * size;
  return is_dense || task.timing_only ? AllPairsMethod::floyd_blocks
                                      : AllPairsMethod::repeated_dijkstra;
}

/// As large as leaves each rank four each way, which balances the load.
std::uint32_t block_by_size(const AllPairsTask& task) {
  const NodeId share = task.node_count / (4 * std::max(task.grid.rows, task.grid.columns));
  return std::clamp(std::bit_floor(share), block_grain, 128U);
}

void require_room(const AllPairsTask& task, const Input& input) {
  const double size = task.node_count;
  const std::string what = fmt::format("{} on the {} of {}", name_of(task.method),
                                       counted(task.node_count, "node"), input.facts.file);
  if (task.timing_only) return;
  // All ranks are on this computer, real or simulated.
  require_memory(is_floyd(task.method) ? sizeof(double) * size * size
                                       : std::min<double>(task.grid.count(), size) *
                                             (30 * static_cast<double>(task.arc_count) + 30 * size),
                 what);
  std::error_code unknown;
  const auto folder = std::filesystem::temp_directory_path(unknown);
  const auto room = static_cast<double>(std::filesystem::space(folder, unknown).available);
  if (Matrix::bytes_for(task) > room) {
    throw bad_input("the matrix of {} needs {} in {}, and there is {}; TMPDIR names another folder",
                    what, format_bytes(Matrix::bytes_for(task)), folder.string(),
                    format_bytes(room));
  }
}

}  // namespace

AllPairsTask plan_all_pairs(const Prepared& prepared, const PairsMethod& method,
                            const PairGraph& graph, RankGrid grid) {
  const Outputs& outputs = prepared.outputs();
  AllPairsTask task = method.task;
  task.grid = grid;
  task.node_count = graph.node_count();
  task.site_count = static_cast<NodeId>(prepared.input().facts.sites);
  task.arc_count = graph.arcs().size();
  const bool has_negative_arcs =
      std::ranges::any_of(graph.arcs(), [](const Arc& arc) { return arc.cost < 0; });
  task.method = method.algorithm.value_or(has_negative_arcs && !task.timing_only
                                              ? AllPairsMethod::repeated_dijkstra
                                              : method_by_density(task));
  if (task.method == AllPairsMethod::update)
    task.change_count = prepared.input().network()->changes.size();
  if (task.block == 0) task.block = block_by_size(task);
  if (!prepared.sources().empty()) task.row_wanted = graph.local(prepared.sources()[0].node);
  if (outputs.verify || !outputs.solution.empty() || !outputs.matrix.empty())
    task.row_wanted = every_row;

  if (task.triangular && !graph.is_undirected()) {
    throw bad_input(
        "--triangular needs an undirected graph, but some arc of {} has no reverse of its cost",
        prepared.input().facts.file);
  }
  require_room(task, prepared.input());
  return task;
}

std::vector<double> potentials_of(const PairGraph& graph, const Input& input) {
  Potentials potentials = Potentials::of(graph.node_count(), graph.arcs());
  if (potentials.negative_cycle.empty()) return std::move(potentials.of_node);
  std::string nodes = input.locate(graph.global(potentials.negative_cycle[0].tail)).name;
  double cost = 0;
  for (const Arc& arc : potentials.negative_cycle) {
    nodes += " -> " + input.locate(graph.global(arc.head)).name;
    cost += arc.cost;
  }
  throw bad_input("{}: a negative cycle leaves no path the shortest: {} costs {:.9g}",
                  input.facts.file, nodes, cost);
}

}  // namespace parpath
