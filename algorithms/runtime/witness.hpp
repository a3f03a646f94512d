#pragma once

#include <cstdint>
#include <span>

#include "algorithms/runtime/message.hpp"
#include "algorithms/support/ids.hpp"

namespace parpath {

/// What a rank still has to do.
struct Backlog {
  std::uint64_t queued = 0;
  double least_cost = unreached;  ///< in the queue
  double max_cost = unreached;    ///< beyond which the rank sees no need to work
  bool has_unsent_updates = false;
};

/// A kernel's state, open to be read from outside.
class SearchState {
 public:
  virtual ~SearchState() = default;

  virtual Backlog backlog() const = 0;
  virtual std::span<const double> costs() const = 0;
};

/// Is told what a rank does, and answers nothing: no function here returns a value, so a kernel
/// cannot learn from it, nor tell whether anyone listens. This base class does not.
class Witness {
 public:
  virtual ~Witness() = default;

  /// `state` lasts until `on_terminated`.
  virtual void on_started(const SearchState& /*state*/) {}

  /// `cost_from` is the neighbour that gave the node its cost, or the node itself if none did.
  virtual void on_processed(NodeId /*node*/, double /*cost*/, NodeId /*cost_from*/) {}

  /// Nodes that were processed together, told after their work is charged. No correction is told of
  /// them.
  virtual void on_swept(std::span<const Offer> /*nodes*/) {}

  /// A message lowered a node's cost, or an arc lowered that of a node already processed.
  virtual void on_corrected(NodeId /*node*/, double /*cost*/) {}

  virtual void on_passive() {}
  virtual void on_waiting(TagSet /*tags*/, Rank /*from*/) {}
  virtual void on_terminated() {}
};

}  // namespace parpath
