// A message's one-way time is split into processor time at each end, latency and time on the wire.
// The processor time is what limits a stream of such messages, where the wire does not.
#include "platforms/cluster.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "platforms/properties.hpp"

namespace parpath {
namespace {

constexpr double eager_limit = property::usual_eager_limit;
constexpr double least_time_s = 1e-9;

/// Without the round trip that ends each of osu_bw's windows.
double gap_s(const PairTimes& pair, double bytes) {
  const double window_s = bandwidth_window * pair.streamed.at(bytes);
  const double rest_s = window_s - pair.one_way.at(bytes) - pair.one_way.at(0);
  return std::max(rest_s, window_s / 4) / (bandwidth_window - 1);
}

/// Those that were measured, with the ends of each range that the model treats in its own way.
std::vector<double> sizes_of(const Curve& curve) {
  std::vector<double> sizes{0, eager_limit, 2 * eager_limit, 64 * eager_limit};
  for (const Curve::Point& point : curve.points) sizes.push_back(point.bytes);
  std::ranges::sort(sizes);
  sizes.erase(std::unique(sizes.begin(), sizes.end()), sizes.end());
  return sizes;
}

struct BetweenNodes {
  explicit BetweenNodes(const PairTimes& pair) {
    const std::vector<double> sizes = sizes_of(pair.one_way);
    for (const double bytes : sizes)
      bytes_per_s =
          std::max(bytes_per_s, bytes / std::min(gap_s(pair, bytes), pair.one_way.at(bytes)));
    double end_s = 0;
    for (const double bytes : sizes) {
      const double wire_s = (bytes + property::envelope_bytes) / bytes_per_s;
      const double handshake_s = bytes > eager_limit ? 2 * (overhead.at(0) + latency.at(0)) : 0;
      const double rest_s =
          std::max(pair.one_way.at(bytes) - wire_s - handshake_s, 10 * least_time_s);
      if (bytes == 0 || (bytes <= eager_limit && gap_s(pair, bytes) > 1.05 * wire_s))
        end_s = gap_s(pair, bytes);
      end_s = std::min(end_s, 0.45 * rest_s);
      overhead.points.push_back({bytes, end_s});
      latency.points.push_back({bytes, rest_s - (bytes > eager_limit ? 1 : 2) * end_s});
    }
  }

  /// SimGrid's table goes in steps, and counts the envelope.
  std::string latency_factors() const {
    std::vector<std::string> rows{"0:1"};
    for (std::size_t i = 1; i < latency.points.size(); ++i) {
      const double below = latency.points[i - 1].bytes;
      const double step = below == eager_limit ? below : std::sqrt(below * latency.points[i].bytes);
      rows.push_back(fmt::format("{:.0f}:{:.4f}", std::floor(step) + property::envelope_bytes,
                                 std::max(1e-3, latency.points[i].seconds / latency.at(0))));
    }
    return fmt::format("{}", fmt::join(rows, ";"));
  }

  double bytes_per_s = 0;
  Curve overhead;
  Curve latency;
};

/// The two processors do all the carrying. Beyond the eager limit the receiver alone copies.
struct WithinNode {
  explicit WithinNode(const PairTimes& pair) {
    for (const double bytes : sizes_of(pair.one_way)) {
      const double all_s = pair.one_way.at(bytes);
      if (bytes > eager_limit) {
        receive.points.push_back({bytes, std::max(all_s / 2, all_s - 2 * send.at(0))});
        continue;
      }
      receive.points.push_back({bytes, std::clamp(gap_s(pair, bytes), all_s / 2, 0.9 * all_s)});
      send.points.push_back({bytes, all_s - receive.points.back().seconds});
    }
  }

  Curve send;
  Curve receive;
};

Cluster with_estimates(Cluster cluster) {
  const auto estimate = [&](std::string_view what) {
    cluster.sources.push_back(fmt::format("estimated: {}", what));
  };
  if (cluster.between.streamed.empty()) {
    const Curve& one_way = cluster.between.one_way;
    const auto [most_bytes, longest_s] = one_way.points.back();
    const double s_per_byte = std::max(longest_s - one_way.at(0), longest_s / 10) / most_bytes;
    for (const double bytes : sizes_of(one_way))
      cluster.between.streamed.points.push_back(
          {bytes, std::max(one_way.at(0) / 5, bytes * s_per_byte)});
    estimate("the bandwidth between nodes, from the latency of large messages");
  }
  if (cluster.within.one_way.empty()) {
    cluster.within = {{{{0, 0.3e-6}, {1024, 0.6e-6}, {1048576, 100e-6}}}, {}};
    estimate(
        "messages within a node take 0.3 us and move at 10 GB/s (likely range 0.15 to 0.5 us)");
  }
  if (cluster.within.streamed.empty()) {
    cluster.within.streamed = cluster.within.one_way;
    for (Curve::Point& point : cluster.within.streamed.points) point.seconds /= 2;
    estimate("the bandwidth within a node, from its latency");
  }
  if (cluster.card.empty()) {
    // Where osu_mbw_mr was run, small messages went as fast as if each were so much longer.
    constexpr double packet_bytes = 128;
    const double bytes_per_s = BetweenNodes(cluster.between).bytes_per_s;
    cluster.card = {
        {{0, packet_bytes / bytes_per_s}, {packet_bytes, 2 * packet_bytes / bytes_per_s}}};
    estimate("a node has one network card, on which a message takes the time of 128 more bytes");
  }
  estimate("the processors are today's, at 20 operations a nanosecond with the default prices");
  estimate(
      "a full node gives a core 3 GB/s of memory, and doubles the cost of a message within it");
  estimate(
      "a message of over 64 KiB waits for its receive, and the switch is never the bottleneck");
  return cluster;
}

std::string prop(int indent, std::string_view name, std::string_view value) {
  return fmt::format("{:{}}<prop id=\"{}\" value=\"{}\"/>\n", "", indent, name, value);
}

/// XML allows no "--" in one.
std::string as_comment(std::string text) {
  for (std::size_t at = 0; (at = text.find("--", at)) != std::string::npos;) text.erase(at, 1);
  return fmt::format("<!-- {} -->\n", text);
}

}  // namespace

std::string Cluster::platform_xml() const {
  constexpr double memory_bytes_per_s_a_core = 3e9;
  const Cluster whole = with_estimates(*this);
  const BetweenNodes network(whole.between);
  const WithinNode node(whole.within);

  std::string comments = as_comment(property::smpirun_warning);
  for (const std::string& source : whole.sources) comments += as_comment(source);
  std::string settings;
  for (const auto& [name, value] : property::fixed_settings) settings += prop(4, name, value);
  settings += prop(4, "smpi/async-small-thresh", "65536") + prop(4, "network/crosstraffic", "no") +
              prop(4, "smpi/bw-factor", "0:1") +
              prop(4, "smpi/lat-factor", network.latency_factors());
  for (const char* name : {"smpi/os", "smpi/ois", "smpi/or"})
    settings += prop(4, name, network.overhead.as_table());
  const std::string properties =
      prop(6, property::format, "1") + prop(6, property::description, description) +
      prop(6, property::grows, "yes") + prop(6, property::network_model, "queues") +
      prop(6, property::card_gap, whole.card.as_table()) +
      prop(6, property::memory_bandwidth, fmt::format("{:g}", memory_bytes_per_s_a_core * cores)) +
      prop(6, property::same_host_crowding, "2") +
      prop(6, property::same_host_overhead, node.send.as_table()) +
      prop(6, property::same_host_receive, node.receive.as_table()) +
      prop(6, property::work_price(name_of(Service::poll)), "600");
  return fmt::format(
      R"(<?xml version='1.0'?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
{}<platform version="4.1">
  <config>
{}  </config>
  <zone id="world" routing="Full">
    <cluster id="cluster" prefix="node-" suffix="" radical="0-{}" core="{}" speed="20Gf"
             bw="{:.6g}MBps" lat="{:.6g}us" sharing_policy="SPLITDUPLEX"
             loopback_bw="10000GBps" loopback_lat="0.1ns">
{}    </cluster>
  </zone>
</platform>
)",
      comments, settings, nodes - 1, cores, network.bytes_per_s / 1e6,
      network.latency.at(0) / 2 * 1e6, properties);
}

}  // namespace parpath
