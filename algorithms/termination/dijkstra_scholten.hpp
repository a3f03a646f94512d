// Dijkstra and Scholten, "Termination detection for diffusing computations" (1980).
//
// Every message of work is acknowledged. The message that wakes a rank makes its sender the rank's
// parent, and is acknowledged last: when the rank is passive and all its own messages have been.
// So the ranks at work form a tree that shrinks to its root just when all is over. Detection is
// prompt and needs no rounds, but may cost as many messages as the work itself.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "algorithms/termination/detector.hpp"

namespace parpath {

class DijkstraScholten : public TerminationDetector {
 public:
  explicit DijkstraScholten(Runtime& runtime);

  void on_work_sent(Rank /*to*/) override { ++deficit_; }
  void on_work_received(Rank from) override;
  void on_passive() override;
  void on_busy() override { pay_what_is_owed(); }

  static std::string describe(const Message& message);

 protected:
  void on_detector_message(const Message& message) override {
    deficit_ -= message.read<std::int64_t>();
  }

  void pay_what_is_owed();

  std::int64_t deficit_;               ///< own messages that are not yet acknowledged
  std::optional<Rank> parent_;         ///< rank 0 is the root, and never has one
  std::map<Rank, std::int64_t> owed_;  ///< acknowledgements, gathered to go as one message
};

}  // namespace parpath
