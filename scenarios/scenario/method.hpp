// How a scenario's query is solved. Each command has its own type.
#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <variant>

#include "algorithms/all_pairs/all_pairs_task.hpp"
#include "algorithms/extension/loader.hpp"
#include "algorithms/near_shortest/paths_task.hpp"
#include "algorithms/partition/tiling.hpp"
#include "algorithms/single_source/search.hpp"

namespace parpath {

enum class PartitionKind { block, mfp, metis, cyclic, random, front, stripes, sectors, patches };

constexpr std::array<std::string_view, 9> partition_names{
    "block", "mfp", "metis", "cyclic", "random", "front", "stripes", "sectors", "patches"};

constexpr std::string_view name_of(PartitionKind kind) {
  return partition_names[static_cast<std::size_t>(kind)];
}

struct DetectorChoice {
  /// As --termination takes it: a name, or an extension's path.
  std::string option() const { return file.empty() ? std::string(kind_of(kind).name) : file; }
  std::string name() const { return std::filesystem::path(option()).filename(); }

  Termination kind = Termination::safra;
  std::string file;  ///< of an extension
};

struct SearchMethod {
  /// As --algorithm takes it: a name, or an extension's path.
  std::string algorithm_option() const {
    return extensions.kernel.empty() ? std::string(settings.algorithm().name) : extensions.kernel;
  }
  std::string algorithm_name() const {
    return std::filesystem::path(algorithm_option()).filename();
  }
  DetectorChoice detector() const { return {settings.termination, extensions.detector}; }

  SearchSettings settings;
  std::optional<PartitionKind> partition;  ///< by default, chosen by the algorithm and the input
  TilingLimits mfp;
  ExtensionFiles extensions;

  std::string why_lanthier;  ///< the option that made `auto` mean that
};

struct PathsMethod {
  PathSchedule schedule = PathSchedule::hybrid;
  std::optional<std::uint32_t> levels;
  std::optional<double> threshold;
  std::uint32_t poll_every = 0;
  DetectorChoice detector;
};

struct PairsMethod {
  std::optional<AllPairsMethod> algorithm;  ///< by default, chosen by density
  AllPairsTask task;  ///< as far as the user says; a block of 0 is chosen by size
};

/// In the order of Command.
using MethodOptions = std::variant<SearchMethod, PathsMethod, PairsMethod>;

inline Style style_of(const MethodOptions& method) {
  const auto* search = std::get_if<SearchMethod>(&method);
  return search != nullptr ? search->settings.style : Style::messages;
}

/// Empty if the method needs none to find its end.
inline std::optional<DetectorChoice> detector_of(const MethodOptions& method) {
  if (const auto* paths = std::get_if<PathsMethod>(&method)) return paths->detector;
  const auto* search = std::get_if<SearchMethod>(&method);
  if (search == nullptr || !search->settings.needs_detector()) return std::nullopt;
  return search->detector();
}

inline ExtensionFiles extensions_of(const MethodOptions& method) {
  if (const auto* search = std::get_if<SearchMethod>(&method)) return search->extensions;
  return {{}, detector_of(method).value_or(DetectorChoice()).file};
}

}  // namespace parpath
