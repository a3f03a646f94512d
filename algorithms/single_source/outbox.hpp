#pragma once

#include <cstdint>
#include <vector>

#include "algorithms/partition/border.hpp"
#include "algorithms/runtime/runtime.hpp"
#include "algorithms/single_source/labels.hpp"
#include "algorithms/single_source/search.hpp"
#include "algorithms/termination/detector.hpp"

namespace parpath {

/// Tells neighbouring ranks the new costs of the nodes that they share, in bounded memory.
///
/// At most Tuning::credit_window messages to a neighbour are unread at any time; the neighbour
/// returns credit as it reads them. Without credit the rank does not block: the changed nodes stay
/// marked, and their latest costs go out when credit comes. So it holds one mark for each link of
/// the border at most.
class Outbox {
 public:
  Outbox(Runtime& runtime, const Border& border, const Labels& labels,
         TerminationDetector& detector);

  void mark_changed(NodeId shared_node);

  /// Sends each neighbour what has changed for it, as far as credit allows.
  void flush() {
    if (!empty()) flush_waiting_neighbours();
  }

  /// Without a mark, as far as credit allows: the link's cost joins the next message to its
  /// neighbour, unless that is `except`.
  void post(std::uint32_t link_number, Rank except);

  /// Gives the number of neighbours that had posts.
  std::size_t send_posted();

  bool empty() const { return waiting_neighbours_.empty(); }

  void on_updates_read(Rank from);
  void on_credit(Rank from);

 private:
  struct Channel {
    std::uint32_t credit;
    std::vector<std::uint32_t> changed_links{};
    std::uint32_t read_since_credit = 0;
  };

  std::uint32_t credit_per_message() const { return runtime_.tuning().credit_window / 2; }

  void flush_waiting_neighbours();
  void mark(std::uint32_t link_number);
  void send_one_message(std::uint32_t neighbour);
  void send_updates(std::uint32_t neighbour, std::vector<Update>& updates);
  Channel& channel_to(Rank rank);

  Runtime& runtime_;
  const Border& border_;
  const Labels& labels_;
  TerminationDetector& detector_;
  std::vector<Channel> channels_;
  std::vector<bool> link_is_marked_;
  std::vector<std::uint32_t> waiting_neighbours_;
  std::vector<Update> updates_;
  std::vector<std::vector<Update>> posted_;  ///< for each neighbour, once `post` is used
  std::vector<std::uint32_t> neighbours_posted_to_;
};

}  // namespace parpath
