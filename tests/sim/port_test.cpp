#include "tests/sim/experiment.hpp"
#include "tests/sim/test_cluster.hpp"

namespace parpath::test {

using namespace std::chrono_literals;

TEST_CASE("a port gives messages by their arrival, and those of one moment by their senders") {
  const Readings labels = on_ports("now", 5, [](BareRank& own) {
    // Rank 4 sends first, in the host's order too, but its message is the longest.
    if (own.rank > 0 && own.rank < 4) own.core.clock.idle_for(1us);
    if (own.rank > 0) return own.send(0, own.rank == 4 ? 9000 : 8, Tag::updates, own.rank);
    for (int i = 0; i < 4; ++i) own.readings[i] = own.take();
  });
  CHECK(labels == Readings{1, 2, 3, 4});
}

TEST_CASE("a delayed message holds back its sender's later ones, but not those of a collective") {
  const Schedule delay{Delay{{0, 1, Tag::program, 1}, 5ms}};
  const auto body = [](BareRank& own) {
    int label = 0;
    for (const Tag tag : {Tag::program, Tag::program, Tag::collective}) {
      if (own.rank == 0) own.send(1, 8, tag, ++label);
    }
    for (int i = 0; i < 3 && own.rank == 1; ++i) own.readings[i] = own.take();
  };
  CHECK(on_ports("now", 2, body) == Readings{1, 2, 3});
  CHECK(on_ports("now", 2, body, delay) == Readings{3, 1, 2});
}

TEST_CASE("by queues, a message that is held up is not seen early, and holds up no other sender") {
  const TestCluster cluster("queues");
  const Readings seen = on_ports(cluster.path, TestCluster::rank_count, [](BareRank& own) {
    // Rank 5's message to rank 0 waits for 60 us behind that of its neighbour, rank 4.
    if (own.rank == 4) own.core.clock.idle_for(1us);
    if (own.rank == 4) own.send(8, 60000);
    if (own.rank == 8) own.take();
    if (own.rank == 5) own.core.clock.idle_for(40us);
    if (own.rank == 1) own.core.clock.idle_for(50us);
    if (own.rank == 5 || own.rank == 1) own.send(0, 8, Tag::updates, own.rank);
    if (own.rank != 0) return;
    own.core.clock.idle_for(48us);
    own.readings[0] = own.port.poll(own.core.now()) ? 1 : 0;
    own.readings[1] = own.take();
    own.readings[2] = own.take();
    own.readings[3] = own.now_s();
  });
  CHECK(seen[0] == 0);
  CHECK(seen[1] == 1);
  CHECK(seen[2] == 5);
  CHECK(seen[3] > 60e-6);
}

TEST_CASE("a burst arrives one message after another, in both network models") {
  for (const std::string_view model : both_network_models) {
    const TestCluster cluster(model);
    const Readings times = on_ports(cluster.path, 3, [](BareRank& own) {
      for (int i = 0; i < 300; ++i) {
        if (own.rank == 0) own.send(1 + i % 2, 9984, Tag::updates, i);
        if (own.rank != 1 + i % 2) continue;
        const int label = own.take();
        own.readings[label] = own.now_s();
      }
    });
    for (int i = 0; i < 300; ++i) CHECK(times[i] == near(2.1e-6 + (i + 1) * 10e-6, 1e-3));
  }
}

TEST_CASE("a message that a stream has slowed still shares its link after the stream has ended") {
  const auto arrival_s = [](Time pause) {
    return on_ports("beowulf", 4, [&](BareRank& own) {
      if (own.rank == 0) own.world.stream(0, 2, Tag::program, 30000, 20us, [](Time) {});
      if (own.rank == 1) own.send(2, 65000, Tag::updates, 1);
      if (own.rank == 3) own.core.clock.idle_for(pause);
      if (own.rank == 3) own.send(2, 900, Tag::updates, 3);
      for (int i = 0; i < 2 && own.rank == 2; ++i) {
        const int label = own.take();
        own.readings[label] = own.now_s();
      }
    })[1];
  };
  CHECK(arrival_s(1100us) == near(arrival_s(5ms) + 916 / 70e6, 1e-4));
}

TEST_CASE("a notice wakes a port at its time, and a closed port drops what comes") {
  const Readings seen = on_ports("now", 3, [](BareRank& own) {
    if (own.rank == 2) own.port.close();
    if (own.rank == 0) {
      own.send(2, 8);
      own.readings[2] = own.world.port(2).is_empty() ? 1 : 0;
      own.world.port(1).post(3ms, std::make_shared<BareRank::Labelled>());
    }
    if (own.rank != 1) return;
    own.take();
    own.readings[0] = own.now_s();
    own.readings[1] = own.core.clock.split().idle_s;
  });
  CHECK(seen == Readings{3e-3, 3e-3, 1});
}

TEST_CASE("a lone stream takes the same time in both network models, at any size") {
  for (const std::size_t bytes : {0, 65536, 65537, 1'000'000}) {
    const auto arrival_s = [&](std::string_view model) {
      const TestCluster cluster(model);
      return on_ports(cluster.path, 2, [&](BareRank& own) {
        if (own.rank == 1) return;
        own.world.stream(0, 1, Tag::program, bytes, 1us, [&](Time when) {
          own.port.post(when, std::make_shared<BareRank::Labelled>());
        });
        own.take();
        own.readings[0] = own.now_s();
      })[0];
    };
    const double expected_s =
        3e-6 + static_cast<double>(bytes + 16) / TestCluster::link_bytes_per_s;
    CHECK(arrival_s("flows") == near(expected_s, 1e-3));
    CHECK(arrival_s("queues") == near(expected_s, 1e-3));
  }
}

}  // namespace parpath::test
