// Safra's algorithm, as Dijkstra gives it in EWD 998.
//
// A token goes round the ring from rank 0, moving on from passive ranks only. It adds up each
// rank's messages sent minus messages received. A rank that receives work turns black and stains
// the token, since the sum may then mix counts from before and after. A white token with a sum of
// zero, back at a white and passive rank 0, proves termination. It costs one message a rank for
// each round, and a round takes time in proportion to the number of ranks.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "algorithms/termination/detector.hpp"

namespace parpath {

class Safra : public TerminationDetector {
 public:
  explicit Safra(Runtime& runtime);

  void on_work_sent(Rank to) override;
  void on_work_received(Rank from) override;
  void on_passive() override;
  void on_busy() override;

  static std::string describe(const Message& message);

 protected:
  enum class Colour : std::int64_t { white, black };

  struct Token {
    std::int64_t balance;
    Colour colour;
  };

  void on_detector_message(const Message& message) override { token_ = message.read<Token>(); }

  std::int64_t balance_ = 0;
  Colour colour_ = Colour::white;
  std::optional<Token> token_;
};

}  // namespace parpath
