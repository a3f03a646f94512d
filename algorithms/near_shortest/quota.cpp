#include "algorithms/near_shortest/quota.hpp"

namespace parpath {

Quota::Quota(Runtime& runtime, TerminationDetector& detector, std::uint64_t max_paths)
    : runtime_(runtime),
      detector_(detector),
      is_limited_(max_paths != no_limit),
      tickets_(is_limited_ ? share_of(max_paths) : no_limit),
      in_bank_(max_paths - share_of(max_paths) * runtime.rank_count()) {}

void Quota::ask_for_more() {
  is_waiting_ = true;
  tell_bank(0);
}

void Quota::give_back() {
  if (is_limited_ && tickets_ > 0) tell_bank(std::exchange(tickets_, 0));
}

void Quota::on_message(const Message& message) {
  detector_.on_work_received(message.from);
  if (runtime_.rank() == 0) return serve(message.from, message.read<std::uint64_t>());
  tickets_ = message.read<std::uint64_t>();
  is_waiting_ = false;
}

void Quota::tell_bank(std::uint64_t amount) {
  runtime_.rank() == 0 ? serve(0, amount) : send(0, amount);
}

void Quota::serve(Rank customer, std::uint64_t amount) {
  in_bank_ += amount;
  if (amount == 0) customers_.push_back(customer);
  for (; in_bank_ > 0 && !customers_.empty(); customers_.pop_front()) {
    const std::uint64_t grant = share_of(in_bank_) + 1;
    in_bank_ -= grant;
    if (customers_.front() != 0) {
      send(customers_.front(), grant);
    } else {
      tickets_ = grant;
      is_waiting_ = false;
    }
  }
}

void Quota::send(Rank to, std::uint64_t amount) {
  detector_.on_work_sent(to);
  runtime_.send(to, Tag::tickets, bytes_of(amount));
}

}  // namespace parpath
