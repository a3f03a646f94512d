// A cluster as point-to-point benchmarks see it, and the platform that shows the same to them.
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "algorithms/support/ids.hpp"
#include "platforms/curve.hpp"

namespace parpath {

/// Of one pair of ranks.
struct PairTimes {
  Curve one_way;   ///< as osu_latency prints it
  Curve streamed;  ///< a message's size over what osu_bw prints
};

struct Cluster {
  /// What is left empty is estimated, and the file says so. `between.one_way` is needed.
  std::string platform_xml() const;

  std::string description;
  Rank nodes = 1;
  Rank cores = 1;
  PairTimes between;
  PairTimes within{};
  Curve card{};  ///< one over the message rate of a whole node, as osu_mbw_mr prints it

  /// Each begins "measured: " or "estimated: ".
  std::vector<std::string> sources{};
};

/// The messages that osu_bw sends before it waits for an answer.
constexpr int bandwidth_window = 64;

/// For --network.
struct NamedNetwork {
  Cluster cluster(Rank nodes, Rank cores) const;

  static constexpr std::array<double, 8> sizes{8, 128, 256, 2048, 8192, 65536, 1048576, 4194304};

  std::string_view name;
  std::string_view description;
  std::string_view source;
  std::array<double, sizes.size()> latency_us;
  std::array<double, sizes.size()> megabytes_per_s;
};

std::span<const NamedNetwork> named_networks();

}  // namespace parpath
