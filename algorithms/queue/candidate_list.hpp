// The candidate list V of a label-correcting method: Bertsekas, Guerriero and Musmanno, "Parallel
// asynchronous label-correcting methods for shortest paths" (1996), section 2.
//
// It never looks for the cheapest node, so a node may have to be processed many times. Each rule is
// a cheap way to take nodes with small labels first.
#pragma once

#include <boost/intrusive/list.hpp>
#include <optional>
#include <vector>

#include "algorithms/queue/discipline.hpp"
#include "algorithms/queue/node_queue.hpp"

namespace parpath {

class CandidateList final : public NodeQueue {
 public:
  struct Parameters {
    double threshold_step = 0;
    std::uint32_t safeguard = 0;  ///< the paper's k; 0 is none
    double arc_count = 0;         ///< its m
  };

  CandidateList(NodeId node_count, Discipline discipline, Parameters parameters);

  /// Before the first node enters.
  void set_parameters(Parameters parameters) { parameters_ = parameters; }

  std::size_t size() const override { return near_.size() + far_.size(); }
  bool contains(NodeId node) const override { return candidates_[node].list != nullptr; }
  void insert_or_lower(NodeId node, double cost) override;
  void insert_again(NodeId node, double cost) override;
  NodeId take_next() override;
  double lower_bound() override { return 0; }
  double least_cost() const override;

  // For a kernel that sets the threshold itself.
  bool has_near_nodes() const { return !near_.empty(); }
  double least_far_cost();
  void raise_threshold(double threshold);

 private:
  struct Candidate;
  using Hook =
      boost::intrusive::list_base_hook<boost::intrusive::link_mode<boost::intrusive::normal_link>>;
  using List = boost::intrusive::list<Candidate, boost::intrusive::base_hook<Hook>>;

  struct Candidate : Hook {
    double cost = unreached;
    List* list = nullptr;
    std::uint32_t times_on_top = 0;  ///< in this block of the safeguard
  };

  void enter(Candidate& candidate, List& list, bool has_entered_before);
  void leave(Candidate& candidate);
  void move_large_labels_last();
  void count_iteration();

  Discipline discipline_;
  Parameters parameters_;
  std::vector<Candidate> candidates_;
  List near_;  ///< the paper's Q1, or its Q where there is no threshold
  List far_;   ///< Q2: the nodes above the threshold
  double threshold_;
  double near_sum_ = 0;
  std::uint64_t iterations_in_block_ = 0;
  double repositionings_in_block_ = 0;
};

}  // namespace parpath
