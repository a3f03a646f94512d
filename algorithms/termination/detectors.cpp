#include "algorithms/termination/detectors.hpp"

#include <fmt/format.h>

#include <array>

#include "algorithms/termination/dijkstra_scholten.hpp"
#include "algorithms/termination/double_token.hpp"
#include "algorithms/termination/four_counter.hpp"
#include "algorithms/termination/safra.hpp"

namespace parpath {
namespace {

bool always_follows(const Message& /*sent*/, const Message& /*received*/) {
  return true;
}

template <class Detector>
constexpr DetectorKind proven(std::string_view name, std::string_view summary) {
  const auto make = [](Runtime& runtime, bool) -> std::unique_ptr<TerminationDetector> {
    return std::make_unique<Detector>(runtime);
  };
  return {name, summary, true, make, Detector::describe, always_follows};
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
    proven<FourCounter>("four-counter", "two rounds of counts on a tree (Mattern)"),
    unsafe<DoubleToken>("double-token", "Lanthier's done token, as his text describes it"),
    unsafe<LiteralDoubleToken>("double-token-literal", "Lanthier's Figure 6, as printed"),
};

// Only its author knows what its bytes mean, and most such messages are a few counts.
std::string describe_as_numbers(const Message& message) {
  std::vector<std::int64_t> numbers(message.count<std::int64_t>());
  for (std::size_t i = 0; i < numbers.size(); ++i) numbers[i] = message.read<std::int64_t>(i);
  return numbers.empty() ? "" : fmt::format("holds {}", fmt::join(numbers, ", "));
}

constexpr DetectorKind extension_kind{"an extension", "", false, nullptr, describe_as_numbers,
                                      always_follows};

}  // namespace

const DetectorKind& kind_of(Termination termination) {
  return termination == Termination::extension ? extension_kind
                                               : kinds[static_cast<std::size_t>(termination)];
}

std::span<const DetectorKind> detector_kinds() {
  return kinds;
}

}  // namespace parpath
