// What a scenario reads: a terrain, a cost raster or a network, and how to make a graph of it.
#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "algorithms/graph/steiner_terrain.hpp"

namespace parpath {

/// A name such as "gen:grid,side=20" stands for a seeded input, in place of a file.
inline bool is_generated(const std::filesystem::path& name) {
  return name.native().starts_with("gen:");
}

/// How a raster's values become costs.
struct CostRules {
  std::filesystem::path reclass;  ///< a table of classes and their costs, or empty
  std::vector<double> barriers;   ///< values that block a cell, as the raster has them
};

/// What the user knows of a raster's nodata, beyond what its file declares.
struct NodataOptions {
  std::vector<std::string> marks;  ///< numbers as the file stores them, or words of a text grid
  bool is_complete = false;        ///< no other value is nodata, whatever it looks like
};

/// What the numbers of an elevation model are.
enum class Heights { up, down, terrain_rgb, terrarium };

constexpr std::array<std::string_view, 4> heights_names{"up", "down", "terrain-rgb", "terrarium"};

/// Where a projection's lengths are measured.
enum class Lengths { map, ground };

constexpr std::array<std::string_view, 2> lengths_names{"map", "ground"};

enum class Weighting { uniform, slope, hiking, raster };

/// Any other name is a raster's.
constexpr std::array<std::string_view, 3> weighting_names{"uniform", "slope", "hiking"};

struct TerrainOptions {
  std::filesystem::path file;
  std::string crs;
  Lengths lengths = Lengths::map;
  NodataOptions nodata;
  std::optional<Heights> heights;  ///< by default, as the file says
  std::optional<std::uint32_t> vertices;
  SteinerPlacement steiner;
  Weighting weighting = Weighting::uniform;
  std::filesystem::path weight_file;
  CostRules weight_rules;
};

struct CostOptions {
  std::filesystem::path file;
  std::string crs;
  Lengths lengths = Lengths::map;
  NodataOptions nodata;
  std::uint32_t radius = 0;
  CostRules rules;
};

enum class NetworkFormat {
  automatic,
  dimacs,
  matrix_market,
  metis,
  edges,
  graphml,
  pajek,
  tntp,
  lines
};

constexpr std::array<std::string_view, 9> network_format_names{
    "auto", "dimacs", "matrix-market", "metis", "edges", "graphml", "pajek", "tntp", "lines"};

struct NetworkOptions {
  std::filesystem::path file;
  std::string crs;
  NetworkFormat format = NetworkFormat::automatic;
  std::filesystem::path coordinates;
  std::string columns;  ///< of an edge list: FROM,TO[,WEIGHT], by name or from 1
  std::string cost_column;
  std::string direction_column;              ///< or "none"
  std::optional<bool> drops_negative_costs;  ///< by default, only in pgRouting's tables
  bool undirected = false;
  bool bipartite = false;
  bool passes_through_zones = false;  ///< of TNTP

  // Of a line layer.
  std::string layer;
  Lengths lengths = Lengths::map;

  // For all pairs.
  bool allows_negative = false;
  std::filesystem::path solution;  ///< which holds the network, if `file` is the same
  std::filesystem::path changes;
};

using InputOptions = std::variant<TerrainOptions, CostOptions, NetworkOptions>;

}  // namespace parpath
