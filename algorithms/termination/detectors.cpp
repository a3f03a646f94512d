#include "algorithms/termination/detectors.hpp"

#include <array>

#include "algorithms/termination/dijkstra_scholten.hpp"
#include "algorithms/termination/double_token.hpp"
#include "algorithms/termination/four_counter.hpp"
#include "algorithms/termination/safra.hpp"

namespace parpath {
namespace {

template <class Detector>
constexpr DetectorKind proven(std::string_view name, std::string_view summary) {
  const auto make = [](Runtime& runtime, bool) -> std::unique_ptr<TerminationDetector> {
    return std::make_unique<Detector>(runtime);
  };
  return {name,
          summary,
          true,
          make,
          Detector::describe,
          [](const Message&, const Message&) { return true; }};
}

template <class Detector>
constexpr DetectorKind unsafe(std::string_view name, std::string_view summary) {
  const auto make = [](Runtime& runtime, bool has_targets) -> std::unique_ptr<TerminationDetector> {
    return std::make_unique<Detector>(runtime, has_targets);
  };
  return {name, summary, false, make, Detector::describe, Detector::follows};
}

constexpr std::array kinds{
    proven<Safra>("safra", "a token on a ring, with message counts and colours"),
    proven<DijkstraScholten>("dijkstra-scholten", "every update is acknowledged"),
    proven<FourCounter>("four-counter", "two waves of counts on a tree (Mattern)"),
    unsafe<DoubleToken>("double-token", "Lanthier's done token, as his text describes it"),
    unsafe<LiteralDoubleToken>("double-token-literal", "Lanthier's Figure 6, as printed"),
};

}  // namespace

std::span<const DetectorKind> detector_kinds() {
  return kinds;
}

}  // namespace parpath
