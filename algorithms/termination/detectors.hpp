// The detectors that a user can choose.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "algorithms/termination/detector.hpp"

namespace parpath {

enum class Termination : std::uint8_t {
  safra,
  dijkstra_scholten,
  four_counter,
  double_token,
  double_token_literal,
  extension,
};

struct DetectorKind {
  std::string_view name;
  std::string_view summary;
  bool is_proven;
  std::unique_ptr<TerminationDetector> (*make)(Runtime& runtime, bool has_targets);
  std::string (*describe)(const Message& message);  ///< one of its own messages, in a few words

  /// Whether a rank may have sent the one because it had received the other.
  bool (*follows)(const Message& sent, const Message& received);
};

/// The built-in ones, in the order of Termination.
std::span<const DetectorKind> detector_kinds();

const DetectorKind& kind_of(Termination termination);

using DetectorFactory =
    std::function<std::unique_ptr<TerminationDetector>(Runtime&, Termination, bool has_targets)>;

inline std::unique_ptr<TerminationDetector> chosen_detector(Runtime& runtime,
                                                            Termination termination,
                                                            bool has_targets) {
  return kind_of(termination).make(runtime, has_targets);
}

}  // namespace parpath
