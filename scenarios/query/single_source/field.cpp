#include "scenarios/query/single_source/field.hpp"

#include <map>

namespace parpath {
namespace {

/// Follows parents, from rank to rank, and remembers where each walk ended.
class SourceFinder {
 public:
  SourceFinder(const Partition& partition, const Query& query, std::span<const RankLabels> labels)
      : partition_(partition), labels_(labels) {
    for (const RankLabels& rank : labels) known_.emplace_back(rank.costs.size());
    for (std::uint32_t i = 0; i < query.sources.size(); ++i) {
      const auto [entry, is_new] = source_at_.try_emplace(query.sources[i].node, i + 1);
      if (query.sources[i].starting_cost < query.sources[entry->second - 1].starting_cost)
        entry->second = i + 1;
    }
  }

  std::uint32_t source_of(Rank rank, NodeId node) {
    walked_.clear();
    while (known_[rank][node] == 0) {
      walked_.push_back(&known_[rank][node]);
      const Parent parent = labels_[rank].parents[node];
      if (parent.is_node()) {
        node = parent.as_node();
        continue;
      }
      const GlobalNode global = partition_.numbering(rank).global(node);
      if (parent.is_none()) {
        known_[rank][node] = source_at_.at(global);
      } else {
        rank = parent.as_rank();
        node = partition_.numbering(rank).local(global).value();
      }
    }
    for (std::uint32_t* entry : walked_) *entry = known_[rank][node];
    return known_[rank][node];
  }

 private:
  const Partition& partition_;
  std::span<const RankLabels> labels_;
  std::map<GlobalNode, std::uint32_t> source_at_;
  std::vector<std::vector<std::uint32_t>> known_;
  std::vector<std::uint32_t*> walked_;
};

}  // namespace

Field Field::gather(const Partition& partition, std::uint32_t node_count, const Query& query,
                    std::span<const RankLabels> labels) {
  Field field{std::vector(node_count, unreached), {}};
  std::optional<SourceFinder> finder;
  if (query.sources.size() > 1) {
    finder.emplace(partition, query, labels);
    field.sources = std::vector<std::uint32_t>(node_count);
  }
  for (Rank rank = 0; rank < partition.rank_count(); ++rank) {
    partition.numbering(rank).for_each(
        [&, costs = labels[rank].costs](NodeId local, GlobalNode node) {
          if (costs[local] >= field.costs[index_of(node)]) return;
          field.costs[index_of(node)] = costs[local];
          if (finder) field.sources[index_of(node)] = finder->source_of(rank, local);
        });
  }
  return field;
}

}  // namespace parpath
