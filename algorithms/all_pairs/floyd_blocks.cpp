// Floyd-Warshall by blocks, dealt out cyclically over a grid of ranks.
//
// A step takes a whole block of pivots. The block on the diagonal is closed; it relaxes the rest of
// its row and column, the two panels; and those relax all other blocks, each while it is in the
// cache. A rank receives only the pieces of the panels that cross its own rows and columns.
//
// The next step's panels are worked out first, so that they travel during the bulk of this one.
#include <array>
#include <optional>

#include "algorithms/all_pairs/kernels.hpp"
#include "algorithms/all_pairs/min_plus.hpp"
#include "algorithms/all_pairs/scatter_arcs.hpp"
#include "algorithms/support/large_array.hpp"

namespace parpath {
namespace {

/// The block rows, or the block columns, that one rank holds.
struct Axis {
  bool holds(NodeId index) const { return static_cast<Rank>(index % line.size) == place; }
  Rank holder_of(NodeId index) const { return static_cast<Rank>(index % line.size); }
  NodeId local(NodeId index) const { return index / line.size; }
  NodeId global(NodeId local_index) const { return local_index * line.size + place; }

  Group line;  ///< the ranks across which they are dealt, this one among them
  Rank place;
  NodeId count;
};

class FloydBlocks {
 public:
  FloydBlocks(Runtime& runtime, const AllPairsTask& task, RankGrid grid, NodeId steps)
      : runtime_(runtime), task_(task), grid_(grid), side_(task.block), steps_(steps) {
    const Rank row = runtime.rank() / grid.columns;
    const Rank column = runtime.rank() % grid.columns;
    rows_ = {{column, grid.columns, grid.rows}, row, (steps - row - 1) / grid.rows + 1};
    columns_ = {
        {row * grid.columns, 1, grid.columns}, column, (steps - column - 1) / grid.columns + 1};
    cells_ = blocks(std::size_t{rows_.count} * columns_.count);
    diagonal_ = blocks(1);
    for (Panels& panels : panels_) {
      panels.row = blocks(columns_.count);
      panels.column = blocks(rows_.count);
    }
  }

  void run(const AllPairsInput& input, SolutionSink& sink) {
    take_input(input);
    start_panels(0);
    for (NodeId k = 0; k < steps_; ++k) {
      panels_[k % 2].row_relay->finish();
      panels_[k % 2].column_relay->finish();
      relax_through_panels(k, Which::next_panels);
      if (k + 1 < steps_) start_panels(k + 1);
      relax_through_panels(k, Which::the_rest);
    }
    hand_in(sink);
  }

 private:
  enum class Which { next_panels, the_rest };

  struct Panels {
    LargeArray<double> row;
    LargeArray<double> column;
    std::optional<Relay> row_relay;
    std::optional<Relay> column_relay;
  };

  // When only timing, there are no blocks, and every pointer to one is null.
  LargeArray<double> blocks(std::size_t count) const {
    runtime_.charge(Work::cleared_byte, count * side_ * side_ * sizeof(double));
    return {task_.timing_only ? 0 : count * side_ * side_, unreached};
  }
  double* nth(LargeArray<double>& blocks, std::size_t index) const {
    return task_.timing_only ? nullptr : &blocks[index * side_ * side_];
  }
  double* block(NodeId row, NodeId column) {
    return nth(cells_, std::size_t{row} * columns_.count + column);
  }

  void copy(const double* from, double* to) {
    runtime_.charge(Work::row_cell, side_ * side_);
    if (!task_.timing_only) std::copy_n(from, side_ * side_, to);
  }

  void relax(double* c, const double* a, const double* b) {
    runtime_.charge(Work::block_cell, side_ * side_ * side_);
    if (!task_.timing_only) relax_block(c, a, b, side_);
  }

  Relay relay(const Axis& axis, NodeId k, Tag tag, double* data, std::size_t block_count) {
    return {runtime_,
            axis.line,
            axis.holder_of(k),
            Broadcast::tree,
            tag,
            data,
            block_count * side_ * side_ * sizeof(double)};
  }

  void take_input(const AllPairsInput& input) {
    const auto owner_of = [&](const Arc& arc) {
      return rows_.holder_of(arc.tail / side_) * grid_.columns +
             columns_.holder_of(arc.head / side_);
    };
    const auto set = [&](const Arc& arc) {
      if (double* cells = block(rows_.local(arc.tail / side_), columns_.local(arc.head / side_)))
        cells[arc.tail % side_ * side_ + arc.head % side_] = arc.cost;
    };
    scatter_arcs(runtime_, input, {0, 1, grid_.count()}, owner_of, set);
    runtime_.charge(Work::scan_step, task_.node_count);
    for (NodeId node = 0; node < task_.node_count; ++node) {
      if (owner_of({node, node, 0}) == runtime_.rank()) set({node, node, 0});
    }
  }

  void close_diagonal(NodeId k) {
    double* cells = block(rows_.local(k), columns_.local(k));
    runtime_.charge(Work::row_cell, side_ * side_ * side_);
    for (std::size_t pivot = 0; pivot < side_ && cells != nullptr; ++pivot) {
      for (double* row = cells; row < cells + side_ * side_; row += side_)
        relax_row(row, row[pivot], cells + pivot * side_, side_);
    }
    copy(cells, nth(diagonal_, 0));
  }

  void start_panels(NodeId k) {
    Panels& panels = panels_[k % 2];
    double* diagonal = nth(diagonal_, 0);
    if (rows_.holds(k) && columns_.holds(k)) close_diagonal(k);
    if (rows_.holds(k)) relay(columns_, k, Tag::pivot_block, diagonal, 1).finish();
    if (columns_.holds(k)) relay(rows_, k, Tag::pivot_block, diagonal, 1).finish();

    for (NodeId j = 0; rows_.holds(k) && j < columns_.count; ++j) {
      double* own = block(rows_.local(k), j);
      copy(own, nth(panels.row, j));
      if (columns_.global(j) != k) relax(nth(panels.row, j), diagonal, own);
      copy(nth(panels.row, j), own);
    }
    panels.row_relay.emplace(relay(rows_, k, Tag::pivot_row, nth(panels.row, 0), columns_.count));
    for (NodeId i = 0; columns_.holds(k) && i < rows_.count; ++i) {
      double* own = block(i, columns_.local(k));
      copy(own, nth(panels.column, i));
      if (rows_.global(i) != k) relax(nth(panels.column, i), own, diagonal);
      copy(nth(panels.column, i), own);
    }
    panels.column_relay.emplace(
        relay(columns_, k, Tag::pivot_column, nth(panels.column, 0), rows_.count));
  }

  void relax_through_panels(NodeId k, Which which) {
    Panels& panels = panels_[k % 2];
    for (NodeId i = 0; i < rows_.count; ++i) {
      for (NodeId j = 0; j < columns_.count; ++j) {
        const bool is_next = rows_.global(i) == k + 1 || columns_.global(j) == k + 1;
        if (rows_.global(i) != k && columns_.global(j) != k &&
            is_next == (which == Which::next_panels))
          relax(block(i, j), nth(panels.column, i), nth(panels.row, j));
      }
      if (which == Which::the_rest && k + 1 < steps_) pass_on(panels_[(k + 1) % 2]);
    }
  }

  void pass_on(Panels& next) {
    runtime_.poll({});  // A real MPI moves even this rank's own sends only while it is called.
    next.row_relay->advance();
    next.column_relay->advance();
  }

  void hand_in(SolutionSink& sink) {
    const auto side = static_cast<NodeId>(side_);
    for (NodeId i = 0; i < rows_.count; ++i) {
      for (NodeId j = 0; j < columns_.count; ++j) {
        const NodeId top = rows_.global(i) * side;
        const NodeId left = columns_.global(j) * side;
        for (NodeId row = 0; row < std::min(side, task_.node_count - top); ++row) {
          sink.add({top + row, left, std::min(side, task_.node_count - left), 0},
                   task_.timing_only ? nullptr : block(i, j) + row * side_);
        }
      }
    }
  }

  Runtime& runtime_;
  const AllPairsTask& task_;
  RankGrid grid_;
  std::size_t side_;
  NodeId steps_;
  Axis rows_{};
  Axis columns_{};
  LargeArray<double> cells_;
  LargeArray<double> diagonal_;
  std::array<Panels, 2> panels_;  ///< for even and odd steps
};

}  // namespace

void solve_by_floyd_blocks(Runtime& runtime, const AllPairsTask& task, const AllPairsInput& input,
                           SolutionSink& sink) {
  const auto steps = static_cast<Rank>((task.node_count - 1) / task.block + 1);
  const RankGrid grid = runtime.rank_count() == 1 ? RankGrid()
                                                  : RankGrid{std::min(task.grid.rows, steps),
                                                             std::min(task.grid.columns, steps)};
  if (runtime.rank() < grid.count()) FloydBlocks(runtime, task, grid, steps).run(input, sink);
}

}  // namespace parpath
