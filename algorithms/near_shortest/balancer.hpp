#pragma once

#include <memory>
#include <vector>

#include "algorithms/near_shortest/enumerator.hpp"
#include "algorithms/termination/detector.hpp"

namespace parpath {

/// A rank's work: the branch that it is searching, and those that wait.
struct Workbench {
  bool has_work() const { return enumerator.has_work() || !branches.empty(); }

  void send(Rank to, const Branch& branch);
  void receive(const Message& first_piece);

  Runtime& runtime;
  TerminationDetector& detector;
  Enumerator enumerator;
  std::vector<Branch> branches;  ///< the next is last
};

/// Moves work between ranks while they search. This base class does not: it is the static
/// schedules.
class Balancer {
 public:
  virtual ~Balancer() = default;

  /// A rank that only deals work out has none of its own to do.
  virtual bool only_deals() const { return false; }

  /// Called before every wait of a rank that has no work.
  virtual void on_out_of_work() {}

  /// Called between stints, when the rank has read its messages and is still at work.
  virtual void on_busy() {}

  /// `is_busy` says whether the rank may give work away: one that is passive must wake no other.
  virtual void on_message(const Message& /*message*/, bool /*is_busy*/) {}
};

/// Rank 0 holds every leaf, and sends one to each rank that has finished its last.
std::unique_ptr<Balancer> make_central_balancer(Workbench& bench);

std::unique_ptr<Balancer> make_stealing_balancer(Workbench& bench);

}  // namespace parpath
