#pragma once

#include "algorithms/runtime/machine.hpp"

namespace parpath {

/// One rank with no clock, for working out an answer on the spot.
class LoneMachine : public Machine {
 public:
  Rank rank() const override { return 0; }
  Rank rank_count() const override { return 1; }
  TimeSplit time_spent() override { return {}; }

  // A Runtime of one rank calls none of these.
  void send(Rank /*to*/, Tag /*tag*/, Bytes /*bytes*/) override {}
  std::optional<Message> poll() override { return std::nullopt; }
  Message wait() override { return {}; }
};

}  // namespace parpath
