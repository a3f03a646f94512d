#include "algorithms/termination/dijkstra_scholten.hpp"

namespace parpath {

// Any rank may hold a source, so all begin in the tree, as if rank 0 had woken them.
DijkstraScholten::DijkstraScholten(Runtime& runtime)
    : TerminationDetector(runtime),
      deficit_(std::ssize(tree_children(runtime.rank(), runtime.rank_count()))) {
  if (runtime.rank() != 0) parent_ = tree_parent(runtime.rank());
}

void DijkstraScholten::on_work_received(Rank from) {
  if (parent_ || runtime_.rank() == 0) {
    ++owed_[from];
  } else {
    parent_ = from;
  }
}

void DijkstraScholten::on_passive() {
  if (deficit_ == 0 && parent_) {
    ++owed_[*parent_];
    parent_.reset();
  }
  pay_what_is_owed();
  if (deficit_ == 0 && runtime_.rank() == 0) terminate();
}

void DijkstraScholten::pay_what_is_owed() {
  for (const auto& [rank, count] : owed_) runtime_.send(rank, Tag::detector, bytes_of(count));
  owed_.clear();
}

std::string DijkstraScholten::describe(const Message& message) {
  return fmt::format("acknowledges {}", message.read<std::int64_t>());
}

}  // namespace parpath
