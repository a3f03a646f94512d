#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "algorithms/partition/ownership.hpp"
#include "algorithms/partition/partition.hpp"
#include "scenarios/input/explicit_graph.hpp"
#include "scenarios/input/gis/map_frame.hpp"

namespace parpath {

struct Network;

/// A node, in the input's own terms.
struct ResolvedPlace {
  GlobalNode node{};
  std::string name;                     ///< such as "vertex 5" or "cell:3,4"
  std::optional<std::uint64_t> number;  ///< a Steiner point has none, nor has a node with a label
  std::string label;
  std::optional<Point> at;
};

/// What a summary and `parpath info` tell of an input.
struct InputFacts {
  using Value = std::variant<std::monostate, std::uint64_t, double, std::string>;

  GraphKind kind = GraphKind::terrain;
  std::string file;
  std::string site_noun;  ///< "vertex", "cell" or "node"
  std::uint64_t sites = 0;
  std::uint32_t nodes = 0;                                   ///< of the graph that is searched
  std::string cost_unit;                                     ///< if costs are lengths or times
  std::vector<std::pair<std::string, std::string>> summary;  ///< labelled lines
  std::vector<std::pair<std::string, Value>> details;        ///< for JSON

  std::string numbering;
  std::uint64_t nodata_cells = 0;
  double bytes_for_run = 0;  ///< an estimate, for one native rank, preparing included

  std::string count_of_sites() const;
};

/// The graph as `--verify` builds it. Its first nodes are the input's sites.
struct Reference {
  std::shared_ptr<const ExplicitGraph> graph;
  std::function<ExplicitGraph::Node(GlobalNode)> node_of;
  SiteId site_count;
};

/// Adds up a path's arcs. One that is missing costs infinity.
double cost_along(const Reference& reference, std::span<const ResolvedPlace> path);

/// A terrain, a cost raster or a network, loaded. Its sites are its own vertices, cells with data
/// or nodes, counted from 0 in the order of its file.
class Input {
 public:
  virtual ~Input() = default;

  virtual GlobalNode node_of(SiteId site) const = 0;
  virtual ResolvedPlace locate(GlobalNode node) const = 0;
  virtual Point position(GlobalNode node) const = 0;  ///< if it has a map

  virtual std::string name_of_site(SiteId site) const { return locate(node_of(site)).name; }
  std::vector<ResolvedPlace> locate_all(std::span<const GlobalNode> nodes) const;

  /// Whether a random place may fall there.
  virtual bool can_be_drawn(SiteId /*site*/) const { return true; }

  using VisitSites =
      std::function<void(SiteId first_site, GlobalNode first_node, std::uint32_t count)>;

  /// In runs whose nodes follow each other too.
  virtual void for_each_site(const VisitSites& visit) const {
    for (SiteId site = 0; site < facts.sites; ++site) visit(site, node_of(site), 1);
  }

  virtual bool has_map() const { return !site_points().empty(); }

  /// Empty if it has no map. A raster makes them when they are first asked for.
  virtual std::span<const Point> site_points() const = 0;
  virtual void for_each_link(const std::function<void(SiteId, SiteId)>& visit) const = 0;

  virtual std::unique_ptr<Partition> share_out(const Ownership& ownership, Cut cut) const = 0;

  virtual double arc_count() const = 0;  ///< or a little more
  virtual Reference reference() const = 0;

  /// Null unless it is one.
  virtual const Network* network() const { return nullptr; }

  /// For output: its faces, if it is a terrain.
  virtual std::span<const Triangle> faces() const { return {}; }

  /// For output: of a cost raster, whose nodes follow each other along a row.
  virtual GlobalNode first_node_in_row(std::uint32_t /*row*/) const { return {}; }

  /// For output: of a cost raster.
  virtual double cost_of_cell(GlobalNode /*node*/) const { return 0; }

  /// For output: a value for each cell of `grid`, from one for each site. Between sites, a value is
  /// blended or else the nearest one's.
  virtual std::vector<double> on_grid(std::span<const double> /*values*/, bool /*blend*/) const {
    return {};
  }

  InputFacts facts;
  MapFrame frame;
  std::optional<Grid> grid;         ///< if it was read from a raster
  std::vector<SiteId> place_sites;  ///< of the places that it was loaded for
  std::vector<std::string> notes;   ///< what was assumed or repaired
};

}  // namespace parpath
