#pragma once

#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <pugixml.hpp>

#include "platforms/properties.hpp"
#include "scenarios/scenario/find_platform.hpp"
#include "sim/kernel/simulation.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/test_folder.hpp"

namespace parpath::test {

using Readings = std::array<double, 512>;

/// A simulated rank in an experiment.
struct Probe {
  Machine& machine;
  WorkCounts& work;
  Readings& readings;

  Rank rank() const { return machine.rank(); }
  double now() const { return machine.time_spent().total_s(); }
  void send(Rank to, std::size_t size = 0) const {
    machine.send(to, Tag::updates, std::vector<std::byte>(size));
  }
};

inline std::string platform_path(const std::string& name) {
  return find_platform(name, built()).path();
}

/// Runs `body` on every rank, in a process of its own, and gives back what the ranks noted.
inline Readings in_own_process(const std::string& platform, Rank rank_count,
                               const Schedule& schedule, bool shortcuts,
                               const std::function<void(World&, MpiEndpoint&, Readings&)>& body) {
  void* memory =
      mmap(nullptr, sizeof(Readings), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  Readings& shared = *static_cast<Readings*>(memory);
  std::fflush(nullptr);
  const pid_t child = fork();
  if (child == 0) {
    const auto run_rank = [&](World& world, MpiEndpoint& mpi) { body(world, mpi, shared); };
    const Simulation simulation{platform_path(platform),
                                rank_count,
                                [](World&) {},
                                [&](World& world) {
                                  world.begin_run(schedule,
                                                  {shortcuts ? Shortcuts::on : Shortcuts::off});
                                },
                                run_rank,
                                [](World&) { return false; }};
    simulate(simulation);
  }
  int status = 0;
  waitpid(child, &status, 0);
  const Readings readings = shared;
  munmap(memory, sizeof(Readings));
  REQUIRE(status == 0);
  return readings;
}

/// Runs it with every message and poll going through SMPI, and again with shortcuts, which must
/// change nothing.
inline Readings experiment(const std::string& platform, Rank rank_count,
                           const std::function<void(const Probe&)>& body,
                           const Schedule& schedule = {}) {
  const auto run_rank = [&](World& world, MpiEndpoint& mpi, Readings& readings) {
    Tap nobody;
    WorkCounts work;
    SimulatedMachine machine(world, mpi, work, nobody);
    body({machine, work, readings});
  };
  const Readings readings = in_own_process(platform, rank_count, schedule, false, run_rank);
  CHECK(in_own_process(platform, rank_count, schedule, true, run_rank) == readings);
  return readings;
}

/// A rank that uses its port directly, as any guest does.
struct BareRank {
  BareRank(World& its_world, Rank its_rank, Readings& shared)
      : world(its_world),
        rank(its_rank),
        port(world.port(rank)),
        core(world.make_core(rank, work)),
        readings(shared) {}

  void send(Rank to, std::size_t bytes, Tag tag = Tag::updates, int label = 0) {
    const auto message = std::make_shared<Labelled>();
    message->to = to;
    message->tag = tag;
    message->bytes = bytes;
    message->label = label;
    port.send(core, message, {bytes});
  }

  /// Waits for the next, without paying to receive it, and gives its label.
  int take() {
    port.wait(core);
    return static_cast<Labelled&>(*port.take_first(core)).label;
  }

  double now_s() const { return in_seconds(core.now()); }

  struct Labelled : Incoming {
    int label = 0;
  };

  World& world;
  Rank rank;
  Port& port;
  WorkCounts work;
  Core core;
  Readings& readings;
};

inline Readings on_ports(const std::string& platform, Rank rank_count,
                         const std::function<void(BareRank&)>& body,
                         const Schedule& schedule = {}) {
  const auto run_rank = [&](World& world, MpiEndpoint& mpi, Readings& readings) {
    BareRank rank(world, mpi.rank(), readings);
    body(rank);
    rank.core.turn_to(Activity::absent);
  };
  const Readings readings = in_own_process(platform, rank_count, schedule, false, run_rank);
  CHECK(in_own_process(platform, rank_count, schedule, true, run_rank) == readings);
  return readings;
}

/// What a built-in platform's XML promises between two ranks, read without the product's code.
struct Promise {
  Promise(const std::string& platform, bool on_same_host) {
    pugi::xml_document xml;
    xml.load_file(platform_path(platform).c_str());
    const auto figure = [&](const std::string& path) {
      const std::string text = xml.select_node(path.c_str()).attribute().value();
      return std::stod(text.substr(text.find(':') + 1));  // Past "0:", and up to the unit.
    };
    const bool has_own =
        on_same_host && !xml.select_nodes("//prop[@id='parpath/same-host/overhead']").empty();
    send_s = figure(has_own ? "//prop[@id='parpath/same-host/overhead']/@value"
                            : "//prop[@id='smpi/ois']/@value");
    receive_s = has_own ? send_s : figure("//prop[@id='smpi/or']/@value");
    latency_s =
        1e-6 * (on_same_host ? figure("//cluster/@loopback_lat") : 2 * figure("//cluster/@lat"));
    bytes_per_s = 1e6 * figure(on_same_host ? "//cluster/@loopback_bw" : "//cluster/@bw");
    const double operations_per_s = 1e6 * figure("//cluster/@speed");
    poll_s = figure("//prop[@id='parpath/price/poll']/@value") / operations_per_s;
    node_s = DefaultPrices()[Work::node] / operations_per_s;
  }

  double wire_s(std::size_t size) const { return static_cast<double>(size + 16) / bytes_per_s; }
  double one_way_s(std::size_t size) const { return send_s + latency_s + wire_s(size) + receive_s; }

  double send_s, receive_s, latency_s, bytes_per_s, poll_s, node_s;
};

struct Pairing {
  std::string platform;
  Rank rank_count;
  bool on_same_host;  ///< ranks 0 and 1
};

inline std::vector<Pairing> pairings() {
  return {{"beowulf", 2, false}, {"beowulf", 64, true},   {"now", 2, false},
          {"sunfire", 2, true},  {"beowulf16", 2, false}, {"smp4", 2, true}};
}

}  // namespace parpath::test
