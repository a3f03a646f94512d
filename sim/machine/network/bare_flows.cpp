#include "sim/machine/network/bare_flows.hpp"

#include <simgrid/s4u/Comm.hpp>

namespace parpath {
namespace {

namespace s4u = simgrid::s4u;

/// SimGrid tells of the end of a flow only if its own scheduler started
/// it, and only through a signal that all share.
class RunningFlows {
 public:
  static RunningFlows& all() {
    static RunningFlows flows;
    return flows;
  }

  void start(s4u::Host* from, s4u::Host* to, std::size_t bytes, std::function<void()> on_end) {
    ended_.clear();
    const s4u::CommPtr flow = s4u::Comm::sendto_async(from, to, bytes + envelope_bytes);
    running_.emplace(flow.get(), Running{flow, std::move(on_end)});
  }

 private:
  struct Running {
    s4u::CommPtr flow;
    std::function<void()> on_end;
  };

  RunningFlows() {
    s4u::Activity::on_completion_cb([this](const s4u::Activity& activity) {
      if (const auto ended = running_.extract(&activity)) {
        ended_.push_back(ended.mapped().flow);
        ended.mapped().on_end();
      }
    });
  }

  std::unordered_map<const s4u::Activity*, Running> running_;
  std::vector<s4u::CommPtr> ended_;  ///< SimGrid still uses one after it has told of it
};

}  // namespace

void BareFlows::start(const Transfer& transfer, std::function<void()> on_end) {
  const Time start = transfer.start + transfer.held;
  const bool is_of_program =
      TagSet{Tag::program, Tag::collective, Tag::access}.contains(transfer.tag);
  // A kernel's credits are its window.
  if (!is_of_program || !hardware_.has_flow_windows()) {
    return scheduler_.at(start, transfer.from,
                         [from = hardware_.host(transfer.from), to = hardware_.host(transfer.to),
                          bytes = transfer.bytes, tell = std::move(on_end)] {
                           RunningFlows::all().start(from, to, bytes, tell);
                         });
  }
  const Ends ends{transfer.from, transfer.to, transfer.bytes > hardware_.piece_bytes()};
  const Flow flow{transfer.bytes, hardware_.flow_s(*transfer.route, transfer.bytes),
                  hardware_.latency_s(*transfer.route, transfer.bytes), std::move(on_end)};
  scheduler_.at(start, transfer.from, [this, ends, flow] {
    connections_[ends].waiting.push_back(flow);
    fill_window(ends);
  });
}

// The window is at least twice what an empty route holds, so it slows nothing there.
void BareFlows::fill_window(const Ends& ends) {
  constexpr int least_window = 32;
  Connection& connection = connections_[ends];
  for (; !connection.waiting.empty(); connection.waiting.pop_front()) {
    const Flow& flow = connection.waiting.front();
    if (connection.count_under_way >= least_window &&
        connection.wire_s_under_way > 2 * (flow.latency_s + flow.wire_s))
      return;
    ++connection.count_under_way;
    connection.wire_s_under_way += flow.wire_s;
    const auto on_end = [this, ends, flow] {
      Connection& own = connections_[ends];
      --own.count_under_way;
      own.wire_s_under_way -= flow.wire_s;
      if (!own.waiting.empty()) {
        scheduler_.at(scheduler_.now(), std::get<0>(ends), [this, ends] { fill_window(ends); });
      } else if (own.count_under_way == 0) {
        connections_.erase(ends);
      }
      flow.on_end();
    };
    RunningFlows::all().start(hardware_.host(std::get<0>(ends)), hardware_.host(std::get<1>(ends)),
                              flow.bytes, on_end);
  }
}

}  // namespace parpath
