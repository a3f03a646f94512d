#pragma once

#include <optional>
#include <string>

#include "native/launcher.hpp"
#include "native/message_probe.hpp"
#include "native/sharing_probe.hpp"
#include "scenarios/calibrate/block_prices.hpp"
#include "scenarios/calibrate/work_probes.hpp"

namespace parpath {

/// Messages by the simulator's model: an overhead at each end, a latency and a bandwidth.
struct MessageModel {
  static MessageModel of(const MessageTimes& times);

  MessageTimes::BySize send_s;
  MessageTimes::BySize receive_s;
  double poll_s;
  double latency_s;
  double bytes_per_s;
  double empty_one_way_s;
};

struct CalibrationOptions {
  bool quick = false;  ///< only the small probes
  bool plain = false;  ///< no vector code, and the same prices at all sizes
};

struct Calibration {
  /// Between nodes is by the launch's hosts, or else by TCP within this computer.
  static Calibration measure(const Launch& launch, const Installation& installation,
                             CalibrationOptions options);

  /// A cluster of one such node, which grows.
  std::string platform_xml() const;

  /// The probes' errors under the fitted prices, as shares of their times, least first.
  std::vector<double> misfits() const;

  Rank cores;
  Launch launch;
  MessageModel within_node;
  MessageModel between_nodes;
  std::optional<SharingTimes> sharing;
  WorkTimes work;
  FittedPrices prices;
  BlockPrices blocks{};
};

}  // namespace parpath
