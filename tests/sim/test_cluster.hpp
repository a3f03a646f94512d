#pragma once

#include <fmt/format.h>

#include "tests/support/test_folder.hpp"

namespace parpath::test {

/// Four nodes of four cores, on which each thing that can limit a message does so for some traffic.
struct TestCluster {
  static constexpr Rank ranks_a_node = 4;
  static constexpr Rank rank_count = 16;
  static constexpr double link_bytes_per_s = 1e9;
  static constexpr double backbone_bytes_per_s = 2.5e9;
  static constexpr double loopback_bytes_per_s = 1.2e9;
  static constexpr double memory_bytes_per_s = 2e9;
  static constexpr double card_gap_s = 2e-6;
  static constexpr double overhead_s = 1e-7;

  /// A program's own code takes no time on it.
  explicit TestCluster(std::string_view network_model)
      : path(folder.write(
            "cluster.xml",
            fmt::format(R"(<?xml version='1.0'?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<platform version="4.1">
  <config>
    <prop id="network/crosstraffic" value="no"/>
    <prop id="smpi/ois" value="0:{0}:0"/>
    <prop id="smpi/or" value="0:{0}:0"/>
  </config>
  <cluster id="c" prefix="n" suffix="" radical="0-3" core="4" speed="1Gf" bw="{1}Bps" lat="1us"
           bb_bw="{2}Bps" bb_lat="0us" sharing_policy="SPLITDUPLEX" loopback_bw="{3}Bps"
           loopback_lat="0.1us">
    <prop id="parpath/network-model" value="{4}"/>
    <prop id="parpath/memory-bandwidth" value="{5}"/>
    <prop id="parpath/card/gap" value="0:{6}:0"/>
    <prop id="parpath/crowding" value="2.5"/>
    <prop id="parpath/same-host/crowding" value="2"/>
    <prop id="parpath/price/node" value="1000"/>
    <prop id="parpath/price/block" value="0"/>
    <prop id="parpath/price/misprediction" value="0"/>
  </cluster>
</platform>)",
                        overhead_s, link_bytes_per_s, backbone_bytes_per_s, loopback_bytes_per_s,
                        network_model, memory_bytes_per_s, card_gap_s))) {}

  TestFolder folder;
  std::string path;
};

constexpr std::array<std::string_view, 2> both_network_models{"flows", "queues"};

}  // namespace parpath::test
