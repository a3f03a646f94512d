// The done token of Lanthier, Nussbaum and Sack, in the two forms that the paper gives.
//
// Both take two trips of a token round the ring for proof that the search is over. Neither counts
// messages, so both are UNSAFE: an update can be on its way for the whole of the two trips. They
// are here to be studied. docs/debugging.md lists the gaps in the paper that had to be filled.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "algorithms/termination/detector.hpp"

namespace parpath {

/// What the two forms share.
class DoneToken : public TerminationDetector {
 public:
  /// With no target to reach first, rank 0 starts the token.
  DoneToken(Runtime& runtime, bool has_targets);

  void on_work_sent(Rank /*to*/) override {}
  void on_work_received(Rank /*from*/) override { passive_ = false; }
  void on_first_at_target() override { start_token(); }
  void on_passive() override;

 protected:
  struct Token {
    Rank originator;
    std::uint32_t count;
  };

  /// Whether the token proves termination as it arrives. It may change the token.
  virtual bool is_last_stop(Token& token) const = 0;
  virtual void before_sending(Token& /*token*/) const {}

  bool is_passive() const { return passive_; }

 private:
  void on_detector_message(const Message& message) override;
  void spread_termination() override;
  void start_token();

  std::vector<Token> held_;  ///< ranks that reach a target at once each start one
  bool passive_ = false;
};

/// Section 3.2.2. The token counts the ranks in a row that had no work when it came. A rank with
/// work keeps it, and starts a new round.
class DoubleToken final : public DoneToken {
 public:
  using DoneToken::DoneToken;

  static std::string describe(const Message& message);
  static bool follows(const Message& sent, const Message& received);

 private:
  bool is_last_stop(Token& token) const override;
};

/// Figure 6, lines 8-13 and 19-20, as Phipps spells them out in his section 3.4.3. The token counts
/// its trips past its originator, and is never restarted.
class LiteralDoubleToken final : public DoneToken {
 public:
  using DoneToken::DoneToken;

  static std::string describe(const Message& message);
  static bool follows(const Message& sent, const Message& received);

 private:
  bool is_last_stop(Token& token) const override;
  void before_sending(Token& token) const override;
};

}  // namespace parpath
