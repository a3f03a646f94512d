#include "algorithms/termination/safra.hpp"

#include "algorithms/runtime/collectives.hpp"

namespace parpath {

Safra::Safra(Runtime& runtime) : runtime_(runtime) {
  // As if a round had just failed, so that the first one begins when rank 0 falls passive.
  if (runtime.rank() == 0) {
    token_ = {0, runtime.rank_count() > 1 ? Colour::black : Colour::white};
  }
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
    if (token.colour == Colour::white && token.balance == 0) return announce();
    token = {0, Colour::white};
  }
  runtime_.send(runtime_.next_in_ring(), Tag::detector, bytes_of(token));
}

void Safra::on_message(const Message& message) {
  if (message.tag == Tag::terminate) return announce();
  token_ = message.read<Token>();
}

void Safra::announce() {
  pass_down_tree(runtime_, Tag::terminate);
  set_terminated();
}

}  // namespace parpath
