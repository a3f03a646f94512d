// Mattern's four counters, from "Algorithms for distributed termination detection" (1987).
//
// A wave goes down a tree and back up through passive ranks, adding up the messages sent and the
// messages received. One wave that balances proves nothing, as ranks are counted at different
// times. But if as many had been received by one wave as have been sent by the next, nothing moved
// between the two. A wave costs two messages a rank, and time in proportion to the tree's depth.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "algorithms/termination/detector.hpp"

namespace parpath {

class FourCounter : public TerminationDetector {
 public:
  explicit FourCounter(Runtime& runtime);

  void on_work_sent(Rank /*to*/) override { ++own_.sent; }
  void on_work_received(Rank /*from*/) override { ++own_.received; }
  void on_passive() override { advance_wave(false); }
  void on_busy() override { advance_wave(true); }

  static std::string describe(const Message& message);

 protected:
  /// The way up. The way down is an empty message.
  struct Counts {
    std::uint64_t sent = 0;
    std::uint64_t received = 0;
    std::uint64_t busy_ranks = 0;

    void add(const Counts& more);
  };

  void on_detector_message(const Message& message) override;
  virtual bool proves_termination(const Counts& wave) const;

  Counts own_;

 private:
  void begin_wave();
  void advance_wave(bool busy);

  std::size_t child_count_;
  std::size_t replies_awaited_ = 0;
  std::optional<Counts> wave_;  ///< of the children that have replied, while a wave is here
  std::optional<Counts> last_wave_;
};

}  // namespace parpath
