#include "algorithms/termination/four_counter.hpp"

namespace parpath {

FourCounter::FourCounter(Runtime& runtime)
    : TerminationDetector(runtime),
      child_count_(tree_children(runtime.rank(), runtime.rank_count()).size()) {}

void FourCounter::Counts::add(const Counts& more) {
  sent += more.sent;
  received += more.received;
  busy_ranks += more.busy_ranks;
}

void FourCounter::on_detector_message(const Message& message) {
  if (message.bytes.empty()) return begin_wave();
  ensure(wave_ && replies_awaited_ > 0, "a reply belongs to a wave");
  wave_->add(message.read<Counts>());
  --replies_awaited_;
}

void FourCounter::begin_wave() {
  wave_ = Counts();
  replies_awaited_ = child_count_;
  pass_down_tree(runtime_, Tag::detector);
}

void FourCounter::advance_wave(bool busy) {
  const bool is_root = runtime_.rank() == 0;
  if (runtime_.rank_count() == 1) return busy ? void() : terminate();

  if (wave_ && replies_awaited_ == 0) {
    Counts wave = *wave_;
    wave.add({own_.sent, own_.received, busy ? 1U : 0U});
    wave_.reset();
    if (!is_root) return runtime_.send(tree_parent(runtime_.rank()), Tag::detector, bytes_of(wave));
    if (wave.busy_ranks == 0 && proves_termination(wave)) return terminate();
    last_wave_ = wave;
  }
  if (is_root && !wave_) begin_wave();
}

bool FourCounter::proves_termination(const Counts& wave) const {
  return last_wave_ && last_wave_->busy_ranks == 0 && last_wave_->received == wave.sent;
}

std::string FourCounter::describe(const Message& message) {
  if (message.bytes.empty()) return "asks for counts";
  const auto counts = message.read<Counts>();
  return fmt::format("{} sent, {} received, {} busy", counts.sent, counts.received,
                     counts.busy_ranks);
}

}  // namespace parpath
