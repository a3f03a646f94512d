// Nothing carries more than its bandwidth, whatever the mix of sizes and senders.
#include "algorithms/support/random.hpp"
#include "tests/sim/experiment.hpp"
#include "tests/sim/test_cluster.hpp"

namespace parpath::test {
namespace {

struct Planned {
  Rank from;
  Rank to;
  std::size_t bytes;
  Time pause;  ///< of its sender, before it
  double start_s = 0;
  double end_s = 0;

  Rank from_node() const { return from / TestCluster::ranks_a_node; }
  Rank to_node() const { return to / TestCluster::ranks_a_node; }
  bool leaves_its_node() const { return from_node() != to_node(); }
};

/// Each seed favours some ranks and some sizes, so that each limit is reached under one or another.
std::vector<Planned> plan_traffic(std::uint64_t seed) {
  constexpr std::array<std::size_t, 8> sizes{0, 8, 1000, 16384, 65536, 65537, 300'000, 1'000'000};
  Random random(seed);
  const std::size_t size_count = seed % 4 == 0 ? 2 : 3 + random.below(sizes.size() - 2);
  const auto senders = static_cast<Rank>(seed % 3 == 0 ? 4 : TestCluster::rank_count);
  const auto receivers = static_cast<Rank>(seed % 5 < 2 ? 4 : TestCluster::rank_count);
  std::vector<Planned> plan;
  while (plan.size() < 200) {
    const Planned next{static_cast<Rank>(random.below(senders)),
                       static_cast<Rank>(random.below(receivers)), sizes[random.below(size_count)],
                       Time(random.chance(0.1) ? random.below(200'000) : 0)};
    if (next.from != next.to) plan.push_back(next);
  }
  return plan;
}

/// As a program's MPI does, it sends the large ones as streams. Each is timed as it arrives.
void carry(std::vector<Planned>& plan, const std::string& platform) {
  const Readings times = on_ports(platform, TestCluster::rank_count, [&](BareRank& own) {
    for (int i = 0; i < std::ssize(plan); ++i) {
      const Planned& one = plan[i];
      if (one.from != own.rank) continue;
      own.core.clock.idle_for(one.pause);
      own.readings[2 * i] = own.now_s();
      if (one.bytes <= 65536) {
        own.send(one.to, one.bytes, Tag::program, i);
        continue;
      }
      own.core.pay_for_sending(!one.leaves_its_node(), 0);
      own.world.stream(one.from, one.to, Tag::program, one.bytes, own.core.now(),
                       [&port = own.world.port(one.to), i](Time when) {
                         const auto notice = std::make_shared<BareRank::Labelled>();
                         notice->label = i;
                         port.post(when, notice);
                       });
    }
    for (auto left = std::ranges::count(plan, own.rank, &Planned::to); left > 0; --left) {
      const int i = own.take();
      own.readings[2 * i + 1] = own.now_s();
    }
  });
  for (std::size_t i = 0; i < plan.size(); ++i) {
    plan[i].start_s = times[2 * i];
    plan[i].end_s = times[2 * i + 1];
  }
}

/// The greatest share of any span of time that is needed by the transfers which lie within it.
/// `need_s` is 0 for one that does not pass this way, and `slack_s` is added to each span.
double greatest_load(std::vector<Planned> plan, double slack_s, const auto& need_s) {
  std::ranges::sort(plan, {}, &Planned::end_s);
  double greatest = 0;
  for (const Planned& first : plan) {
    double needed_s = 0;
    for (const Planned& last : plan) {
      if (last.start_s < first.start_s) continue;
      needed_s += need_s(last);
      greatest = std::max(greatest, needed_s / (last.end_s - first.start_s + slack_s));
    }
  }
  return greatest;
}

std::map<std::string, double> loads_of(const std::vector<Planned>& plan) {
  using Cluster = TestCluster;
  std::map<std::string, double> loads;
  const auto note = [&](const char* part, double slack_s, const auto& need_s) {
    loads[part] = std::max(loads[part], greatest_load(plan, slack_s, need_s));
  };
  const auto bytes_if = [](bool passes, const Planned& one) {
    return passes ? static_cast<double>(one.bytes) : 0;
  };
  note("backbone", 0, [&](const Planned& one) {
    return bytes_if(one.leaves_its_node(), one) / Cluster::backbone_bytes_per_s;
  });
  for (Rank node = 0; node < Cluster::rank_count / Cluster::ranks_a_node; ++node) {
    for (const auto end : {&Planned::from_node, &Planned::to_node}) {
      const auto passes = [&](const Planned& one) {
        return one.leaves_its_node() && (one.*end)() == node;
      };
      note("link", 0, [&](const Planned& one) {
        return bytes_if(passes(one), one) / Cluster::link_bytes_per_s;
      });
      // A gap lies between two messages, so the last needs none.
      note("card", Cluster::card_gap_s,
           [&](const Planned& one) { return passes(one) ? Cluster::card_gap_s : 0; });
    }
    // Within a node, the receiver's copy is part of the passage.
    note("memory", Cluster::overhead_s, [&](const Planned& one) {
      return bytes_if(one.from_node() == node || one.to_node() == node, one) /
             Cluster::memory_bytes_per_s;
    });
  }
  for (Rank rank = 0; rank < Cluster::rank_count; ++rank) {
    note("loopback", 0, [&](const Planned& one) {
      return bytes_if(one.from == rank && !one.leaves_its_node(), one) /
             Cluster::loopback_bytes_per_s;
    });
  }
  return loads;
}

}  // namespace

TEST_CASE("no link, card or memory carries more than its bandwidth") {
  for (const std::string_view model : both_network_models) {
    const TestCluster cluster(model);
    std::map<std::string, double> greatest;
    for (std::uint64_t seed = 1; seed <= 24; ++seed) {
      std::vector<Planned> plan = plan_traffic(seed);
      carry(plan, cluster.path);
      for (const auto& entry : loads_of(plan)) {
        const std::string& part = entry.first;
        const double load = entry.second;
        CHECK_MESSAGE(load <= 1.001, std::string(model), ", seed ", seed, ": ", part);
        greatest[part] = std::max(greatest[part], load);
      }
    }
    // Or the traffic would prove nothing of it.
    for (const auto& part : greatest)
      CHECK_MESSAGE(part.second > 0.8, std::string(model), ": ", part.first, " is never near full");
  }
}

}  // namespace parpath::test
