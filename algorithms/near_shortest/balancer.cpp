#include "algorithms/near_shortest/balancer.hpp"

namespace parpath {
namespace {

class CentralBalancer final : public Balancer {
 public:
  explicit CentralBalancer(Workbench& bench) : bench_(bench) {}

  bool only_deals() const override { return bench_.runtime.rank() == 0; }

  // An order counts as work for the detector, since it makes a passive dealer send some.
  void on_out_of_work() override {
    if (only_deals() || std::exchange(has_ordered_, true)) return;
    bench_.detector.on_work_sent(0);
    bench_.runtime.send(0, Tag::order);
  }

  void on_message(const Message& message, bool /*is_busy*/) override {
    if (message.tag == Tag::branch) {
      has_ordered_ = false;
      return bench_.receive(message);
    }
    bench_.detector.on_work_received(message.from);
    if (bench_.branches.empty()) return;
    bench_.send(message.from, bench_.branches.back());
    bench_.branches.pop_back();
  }

 private:
  Workbench& bench_;
  bool has_ordered_ = false;
};

}  // namespace

// The leaf goes as a last frame.
void Workbench::send(Rank to, const Branch& branch) {
  std::vector<Frame> frames = branch.frames;
  frames.push_back({0, branch.leaf, 0});
  detector.on_work_sent(to);
  send_array(runtime, to, Tag::branch, std::span(frames));
}

void Workbench::receive(const Message& first_piece) {
  detector.on_work_received(first_piece.from);
  Branch& branch = branches.emplace_back();
  read_array<Frame>(runtime, first_piece,
                    [&](const Frame& frame) { branch.frames.push_back(frame); });
  branch.leaf = branch.frames.back().node;
  branch.frames.pop_back();
}

std::unique_ptr<Balancer> make_central_balancer(Workbench& bench) {
  return std::make_unique<CentralBalancer>(bench);
}

}  // namespace parpath
