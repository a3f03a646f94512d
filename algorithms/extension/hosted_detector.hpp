#pragma once

#include <memory>

#include "algorithms/extension/loader.hpp"
#include "algorithms/termination/detector.hpp"

namespace parpath {

/// A user's detector, as one of ours.
class HostedDetector final : public TerminationDetector, private extension::Messenger {
 public:
  HostedDetector(Runtime& runtime, const Extensions& extensions)
      : TerminationDetector(runtime), guest_(extensions.new_detector(*this)) {
    is_constructed_ = true;
  }

  void on_work_sent(Rank to) override { guest_->on_work_sent(to); }
  void on_work_received(Rank from) override { guest_->on_work_received(from); }
  void on_passive() override { guest_->on_passive(); }

 private:
  void on_detector_message(const Message& message) override {
    guest_->on_message({message.from, message.bytes});
  }

  int rank() const override { return runtime_.rank(); }
  int rank_count() const override { return runtime_.rank_count(); }
  void send_bytes(int to, Bytes bytes) override { runtime_.send(to, Tag::detector, bytes); }

  void declare_termination() override {
    ensure(rank() == 0, "only rank 0 declares termination");
    ensure(is_constructed_, "a detector's constructor does not declare termination");
    if (!has_terminated()) terminate();
  }

  bool is_constructed_ = false;
  std::unique_ptr<extension::Detector> guest_;
};

}  // namespace parpath
