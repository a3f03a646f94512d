// Floyd-Warshall by rows: Joshi, "Parallel shortest path algorithm using MPI", chapter 2.
//
// Each worker holds some adjacent rows. For each pivot k, the owner of row k broadcasts it, and all
// relax their rows through k. It is simple, but every rank receives the whole matrix in the end,
// and each pivot passes over all of a rank's memory.
//
// An undirected graph needs only the lower triangle. The pivot row is then partly a column, which
// its owner must first gather from the ranks below.
#include <cmath>
#include <ranges>

#include "algorithms/all_pairs/kernels.hpp"
#include "algorithms/all_pairs/min_plus.hpp"
#include "algorithms/all_pairs/scatter_arcs.hpp"

namespace parpath {
namespace {

class FloydRows {
 public:
  FloydRows(Runtime& runtime, const AllPairsTask& task)
      : runtime_(runtime), task_(task), size_(task.node_count), pivot_(size_) {
    const Rank first = task.idle_master && runtime.rank_count() > 1 ? 1 : 0;
    workers_ = {first, 1,
                static_cast<Rank>(std::min<std::int64_t>(runtime.rank_count() - first, size_))};
    const Rank place = runtime.rank() - first;
    if (place < 0 || place >= workers_.size) return;
    first_ = first_row_of(place);
    end_ = first_row_of(place + 1);
    stride_ = width_of(end_ - 1);
    runtime.charge(Work::cleared_byte, stride_ * (end_ - first_) * sizeof(double));
    if (task.timing_only) return;
    cells_.resize(stride_ * (end_ - first_), unreached);
    for (NodeId i = first_; i < end_; ++i) row(i)[i] = 0;
  }

  void run(const AllPairsInput& input, SolutionSink& sink) {
    if (runtime_.rank() != 0 && first_ == end_) return;
    task_.scatter == Scatter::edges ? scatter_edge_list(input) : scatter_dense_rows(input);
    for (NodeId k = 0; k < size_ && first_ < end_; ++k) {
      share_pivot_row(k);
      for (NodeId i = first_; i < end_; ++i) {
        runtime_.charge(Work::row_cell, width_of(i));
        if (!task_.timing_only)
          relax_row(row(i), task_.triangular ? pivot_[i] : row(i)[k], pivot_.data(), width_of(i));
      }
    }
    for (NodeId i = first_; i < end_; ++i) sink.add({i, 0, width_of(i), 0}, row(i));
  }

 private:
  /// Equal areas, and at least one row each.
  NodeId first_row_of(Rank place) const {
    if (!task_.triangular) return static_cast<NodeId>(std::uint64_t{size_} * place / workers_.size);
    return std::min(static_cast<NodeId>(size_ * std::sqrt(1.0 * place / workers_.size)),
                    size_ - (workers_.size - place));
  }

  Rank place_holding(NodeId row) const {
    const auto places = std::views::iota(0, workers_.size);
    return *std::ranges::partition_point(
        places, [&](Rank place) { return first_row_of(place + 1) <= row; });
  }

  NodeId width_of(NodeId i) const { return task_.triangular ? i + 1 : size_; }
  double* row(NodeId i) { return task_.timing_only ? nullptr : &cells_[stride_ * (i - first_)]; }

  void charge_copy_of(NodeId i) {
    runtime_.charge(Work::cleared_byte, width_of(i) * sizeof(double));
  }

  void scatter_edge_list(const AllPairsInput& input) {
    scatter_arcs(
        runtime_, input, workers_,
        [&](const Arc& arc) { return workers_.member(place_holding(arc.tail)); },
        [&](const Arc& arc) {
          if (!task_.timing_only && arc.head < width_of(arc.tail))
            row(arc.tail)[arc.head] = arc.cost;
        });
  }

  // A receiver answers every so often, or rank 0 would pile up the whole matrix in its sends.
  void scatter_dense_rows(const AllPairsInput& input) {
    const bool is_master = runtime_.rank() == 0;
    const NodeId rows_an_answer = 16 * max_per_message<double> / size_ + 1;
    auto arc = input.arcs.begin();
    for (NodeId i = is_master ? 0 : first_; i < (is_master ? size_ : end_); ++i) {
      const Rank place = place_holding(i);
      const Rank owner = workers_.member(place);
      if (is_master) {
        std::ranges::fill(pivot_, unreached);
        pivot_[i] = 0;
        for (; arc != input.arcs.end() && arc->tail == i; ++arc)
          pivot_[arc->head] = reweighted(*arc, input.potentials).cost;
        runtime_.charge(Work::row_cell, width_of(i));
      }
      if (owner != 0) {
        Relay(runtime_, {0, owner, 2}, 0, Broadcast::flat, Tag::input, pivot_.data(),
              sizeof(double) * width_of(i))
            .finish();
        if ((i - first_row_of(place) + 1) % rows_an_answer == 0)
          is_master ? void(runtime_.wait({Tag::credit}, owner)) : runtime_.send(0, Tag::credit);
      }
      if (owner == runtime_.rank()) charge_copy_of(i);
      if (owner == runtime_.rank() && !task_.timing_only)
        std::copy_n(pivot_.data(), width_of(i), row(i));
    }
  }

  void share_pivot_row(NodeId k) {
    const Rank root = place_holding(k);
    if (workers_.member(root) == runtime_.rank()) charge_copy_of(k);
    if (workers_.member(root) == runtime_.rank() && !task_.timing_only)
      std::copy_n(row(k), width_of(k), pivot_.data());
    if (task_.triangular && k < end_) gather_column(k, root);
    Relay(runtime_, workers_, root, task_.broadcast, Tag::pivot_row, pivot_.data(),
          sizeof(double) * size_)
        .finish();
  }

  void gather_column(NodeId k, Rank root) {
    for (NodeId i = std::max(first_, k); i < end_ && !task_.timing_only; ++i) pivot_[i] = row(i)[k];
    runtime_.charge(Work::row_cell, end_ - std::max(first_, k));
    if (workers_.member(root) != runtime_.rank())
      return send_array(runtime_, workers_.member(root), Tag::pivot_column,
                        std::span(pivot_).subspan(first_, end_ - first_));
    NodeId i = end_;
    for (Rank place = root + 1; place < workers_.size; ++place) {
      read_array<double>(runtime_, runtime_.wait({Tag::pivot_column}, workers_.member(place)),
                         [&](double distance) { pivot_[i++] = distance; });
    }
  }

  Runtime& runtime_;
  const AllPairsTask& task_;
  NodeId size_;
  Group workers_{};
  NodeId first_ = 0;  ///< of this rank's rows
  NodeId end_ = 0;
  std::size_t stride_ = 0;
  std::vector<double> cells_;
  std::vector<double> pivot_;
};

}  // namespace

void solve_by_floyd_rows(Runtime& runtime, const AllPairsTask& task, const AllPairsInput& input,
                         SolutionSink& sink) {
  FloydRows(runtime, task).run(input, sink);
}

}  // namespace parpath
