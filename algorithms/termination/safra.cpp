#include "algorithms/termination/safra.hpp"

namespace parpath {

Safra::Safra(Runtime& runtime) : TerminationDetector(runtime) {
  // As if a round had just failed, so that the first one begins when rank 0 falls passive.
  if (runtime.rank() == 0) token_ = {0, runtime.rank_count() > 1 ? Colour::black : Colour::white};
}

void Safra::on_work_sent(Rank /*to*/) {
  ++balance_;
}

void Safra::on_work_received(Rank /*from*/) {
  --balance_;
  colour_ = Colour::black;
}

void Safra::on_passive() {
  if (!token_) return;
  Token token{token_->balance + balance_, colour_ == Colour::black ? colour_ : token_->colour};
  token_.reset();
  colour_ = Colour::white;

  if (runtime_.rank() == 0) {
    if (token.colour == Colour::white && token.balance == 0) return terminate();
    token = {0, Colour::white};
  }
  runtime_.send(runtime_.next_in_ring(), Tag::detector, bytes_of(token));
}

// A busy rank may let the token go on, as long as it spoils the round.
void Safra::on_busy() {
  if (!token_ || runtime_.rank_count() == 1) return;
  colour_ = Colour::black;
  on_passive();
}

std::string Safra::describe(const Message& message) {
  const auto token = message.read<Token>();
  return fmt::format("{}, balance {}", token.colour == Colour::white ? "white" : "black",
                     token.balance);
}

}  // namespace parpath
