#include "algorithms/termination/double_token.hpp"

namespace parpath {

DoneToken::DoneToken(Runtime& runtime, bool has_targets) : TerminationDetector(runtime) {
  if (!has_targets && runtime.rank() == 0) start_token();
}

void DoneToken::start_token() {
  held_.push_back({runtime_.rank(), 0});
}

void DoneToken::on_detector_message(const Message& message) {
  auto token = message.read<Token>();
  if (is_last_stop(token)) return terminate();
  held_.push_back(token);
}

void DoneToken::on_passive() {
  if (runtime_.rank_count() == 1) return terminate();
  passive_ = true;
  for (Token& token : held_) {
    before_sending(token);
    runtime_.send(runtime_.next_in_ring(), Tag::detector, bytes_of(token));
  }
  held_.clear();
}

void DoneToken::spread_termination() {
  if (runtime_.rank_count() > 1) runtime_.send(runtime_.next_in_ring(), Tag::terminate);
}

bool DoubleToken::is_last_stop(Token& token) const {
  token = is_passive() ? Token{token.originator, token.count + 1} : Token{runtime_.rank(), 0};
  return token.count == 2U * runtime_.rank_count();
}

std::string DoubleToken::describe(const Message& message) {
  const auto token = message.read<Token>();
  return fmt::format("{} idle since rank {}", token.count, token.originator);
}

bool DoubleToken::follows(const Message& sent, const Message& received) {
  const auto [originator, count] = sent.read<Token>();
  const auto before = received.read<Token>();
  return count == 0 || (originator == before.originator && count == before.count + 1);
}

bool LiteralDoubleToken::is_last_stop(Token& token) const {
  return token.originator == runtime_.rank() && token.count == 2;
}

void LiteralDoubleToken::before_sending(Token& token) const {
  if (token.originator == runtime_.rank()) ++token.count;
}

std::string LiteralDoubleToken::describe(const Message& message) {
  const auto token = message.read<Token>();
  return fmt::format("trip {} from rank {}", token.count, token.originator);
}

bool LiteralDoubleToken::follows(const Message& sent, const Message& received) {
  return sent.read<Token>().originator == received.read<Token>().originator;
}

}  // namespace parpath
