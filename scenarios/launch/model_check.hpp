#pragma once

#include "scenarios/scenario/method.hpp"
#include "scenarios/support/installation.hpp"
#include "scenarios/support/json.hpp"
#include "sim/protocol/model.hpp"

namespace parpath {

/// What the user may bound. What is left empty is chosen, and lowered if its states are too many.
struct ModelLimits {
  std::optional<Rank> ranks;
  std::optional<std::uint32_t> messages;
  std::uint32_t receipts = 8;
  std::uint64_t states = 8'000'000;
};

/// With the fewest messages first, and then with the fewest ranks.
ModelReply check_detector(const DetectorChoice& detector, const ModelLimits& limits,
                          const Installation& installation);

/// A failure that model-check found, as its replay file holds it.
struct CounterExample {
  /// Empty if the file is of another command, or is no JSON.
  static std::optional<CounterExample> read(const std::filesystem::path& path);

  std::string text() const;
  ModelReply follow(const Installation& installation) const;
  void debug(std::uint64_t event, const Installation& installation) const;

  DetectorChoice detector;
  Rank ranks;
  std::vector<ModelStep> steps;
  std::string failure;
};

/// From a value of --termination.
DetectorChoice detector_named(const std::string& name);

}  // namespace parpath
