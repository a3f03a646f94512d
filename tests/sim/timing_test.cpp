// Each of these pins one thing that SimGrid's defaults, or a slip of ours, would falsify.
#include "scenarios/support/subprocess.hpp"
#include "tests/sim/experiment.hpp"

namespace parpath::test {
namespace {

double ping_pong_one_way_s(const Pairing& pairing, std::size_t size) {
  return experiment(pairing.platform, pairing.rank_count, [&](const Probe& probe) {
    constexpr int turns = 20;
    for (int turn = 0; turn < turns && probe.rank() < 2; ++turn) {
      if (turn % 2 == probe.rank()) {
        probe.send(1 - probe.rank(), size);
      } else {
        probe.machine.wait();
      }
    }
    if (probe.rank() == 0) probe.readings[0] = probe.now() / turns;
  })[0];
}

}  // namespace

TEST_CASE("ping-pong time and bandwidth are those of the XML") {
  for (const Pairing& pairing : pairings()) {
    CAPTURE(pairing.platform);
    const Promise promise(pairing.platform, pairing.on_same_host);
    const double empty_s = ping_pong_one_way_s(pairing, 0);
    const double full_s = ping_pong_one_way_s(pairing, max_message_bytes);
    CHECK(empty_s == near(promise.one_way_s(0), 1e-3));
    CHECK(max_message_bytes / (full_s - empty_s) == near(promise.bytes_per_s, 1e-3));
  }
}

TEST_CASE("stock smpirun loads each platform, and times a plain MPI program the same") {
  const char* program = PARPATH_BUILD_FOLDER "/tests/libsmpi-ping-pong.so";
  for (const Pairing& pairing : pairings()) {
    if (pairing.rank_count != 2) continue;
    const auto result =
        run_process({"smpirun", "-np", "2", "-platform", platform_path(pairing.platform), program});
    REQUIRE_MESSAGE(result.status == 0, result.err);
    CHECK(std::stod(result.out) ==
          near(Promise(pairing.platform, pairing.on_same_host).one_way_s(0), 1e-3));
  }
}

TEST_CASE("polling sees a message when it has arrived, and no sooner") {
  for (const Pairing& pairing : pairings()) {
    for (const std::size_t size : {0, 5000}) {
      CAPTURE(pairing.platform);
      const auto readings =
          experiment(pairing.platform, pairing.rank_count, [&](const Probe& probe) {
            if (probe.rank() == 0) probe.send(1, size);
            if (probe.rank() != 1) return;
            while (!probe.machine.poll()) probe.readings[0] = probe.now();
            probe.readings[1] = probe.now();
          });
      const Promise promise(pairing.platform, pairing.on_same_host);
      const double arrival_s = promise.one_way_s(size) - promise.receive_s;
      CHECK(readings[0] < arrival_s + 1e-9);
      CHECK(readings[1] - promise.receive_s > arrival_s - 1e-9);
      CHECK(readings[1] - promise.receive_s < arrival_s + promise.poll_s + 1e-9);
    }
  }
}

TEST_CASE("messages travel while their receiver computes") {
  const auto readings = experiment("beowulf", 2, [](const Probe& probe) {
    probe.work[Work::node] = probe.rank() == 1 ? 100000 : 0;
    probe.machine.poll();
    const double start = probe.now();
    for (int i = 0; i < 10; ++i) {
      if (probe.rank() == 0) probe.send(1);
      if (probe.rank() == 1 && i > 0) probe.machine.wait();
    }
    probe.readings[probe.rank()] = probe.now() - start;
  });
  const Promise promise("beowulf", false);
  CHECK(readings[0] == near(10 * promise.send_s));
  CHECK(readings[1] == near(9 * promise.receive_s));
}

TEST_CASE("time is counted work and polls at the XML's prices, and never the host's") {
  const auto readings = experiment("now", 2, [](const Probe& probe) {
    if (probe.rank() != 0) return;
    probe.work[Work::node] = 1000;
    for (int i = 0; i < 500; ++i) probe.machine.poll();
    for (volatile int spin = 0; spin < 10000000;) spin = spin + 1;
    probe.send(1);
    const TimeSplit time = probe.machine.time_spent();
    probe.readings = {time.compute_s, time.communication_s, time.idle_s};
  });
  const Promise promise("now", false);
  CHECK(readings[0] == near(1000 * promise.node_s));
  CHECK(readings[1] == near(500 * promise.poll_s + promise.send_s));
  CHECK(readings[2] == 0);
}

TEST_CASE("a near sender is not held up by a far one that sent first") {
  const auto readings = experiment("beowulf", 64, [](const Probe& probe) {
    if (probe.rank() == 1) probe.work[Work::node] = 40;  // Until the far message is on its way.
    if (probe.rank() == 1 || probe.rank() == 2) probe.send(0);
    if (probe.rank() == 0) probe.readings = {1.0 * probe.machine.wait().from, probe.now()};
  });
  const Promise promise("beowulf", true);
  CHECK(readings[0] == 1);
  CHECK(readings[1] == near(40 * promise.node_s + promise.one_way_s(0), 1e-3));
}

TEST_CASE("a short message does not overtake a long one from the same sender") {
  const auto readings = experiment("now", 2, [](const Probe& probe) {
    for (const std::size_t size : {max_message_bytes, std::size_t{1}}) {
      if (probe.rank() == 0) probe.send(1, size);
    }
    for (int i = 0; i < 2 && probe.rank() == 1; ++i) {
      probe.readings[i] = static_cast<double>(probe.machine.wait().bytes.size());
    }
  });
  CHECK(readings[0] == max_message_bytes);
  CHECK(readings[1] == 1);
}

TEST_CASE("senders share the receiver's link, and a poll cannot get a message sooner for it") {
  const auto readings = experiment("now", 4, [](const Probe& probe) {
    if (probe.rank() != 0) return probe.send(0, max_message_bytes);
    while (!probe.machine.poll()) {
    }
    probe.readings[0] = probe.now();
  });
  const Promise promise("now", false);
  CHECK(readings[0] ==
        near(promise.one_way_s(max_message_bytes) + 2 * promise.wire_s(max_message_bytes), 1e-3));
}

TEST_CASE("a file's latency is not scaled behind its back, and a shared core is slower") {
  const TestFolder folder;
  const auto plain = folder.write("plain.xml", R"(<?xml version='1.0'?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<platform version="4.1">
  <cluster id="c" prefix="n" suffix="" radical="0-1" speed="1Gf" bw="1GBps" lat="1ms">
    <prop id="parpath/price/node" value="1000"/>
  </cluster>
</platform>)");
  CHECK(ping_pong_one_way_s({plain, 2, false}, 0) == near(2e-3, 1e-4));

  const auto readings = experiment(plain, 3, [](const Probe& probe) {
    probe.work[Work::node] = 1;
    probe.readings[probe.rank()] = probe.now();
  });
  CHECK(readings == Readings{2e-6, 2e-6, 1e-6});
}

}  // namespace parpath::test
